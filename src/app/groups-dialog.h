/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Pools samples into named groups: as their names suggest, by patterns, or by ticking them. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_GROUPS_DIALOG (unseen_groups_dialog_get_type())
G_DECLARE_FINAL_TYPE(UnseenGroupsDialog, unseen_groups_dialog, UNSEEN, GROUPS_DIALOG, AdwWindow)

/* The session's input must have several samples. GTK owns the dialog. Applying the groups closes it, and runs
 * the action update of @parent. */
void unseen_groups_dialog_show(GtkWindow *parent, UnseenSession *session);
