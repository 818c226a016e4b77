/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Keeps a copy of a window's unsaved work, to offer back after a crash. A clean end removes it. */
#pragma once

#include "app/session.h"

typedef struct Recovery Recovery;

/* Borrows @session, which must outlive it. */
Recovery *recovery_new(UnseenSession *session);
/* Removes the copy too. */
void recovery_free(Recovery *self);
/* After any change of the session. */
void recovery_follow(Recovery *self);

/* The path of a copy that no window keeps, in any process, or NULL. The caller frees it. */
char *recovery_find_orphan(void);
/* Keeps the copy at @path from now on, as the session has opened it. */
void recovery_adopt(Recovery *self, const char *path);
