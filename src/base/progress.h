/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How far a piece of background work has come, and whether it should stop. Safe to share between threads. */
#pragma once

#include <gio/gio.h>

typedef struct {
  GCancellable *cancellable; /* borrowed, or NULL */
  int millionths;
} Progress;

/* All accept a NULL @self, which never stops. */
void progress_set(Progress *self, double fraction);
double progress_get(Progress *self);
GCancellable *progress_get_cancellable(const Progress *self);
gboolean progress_is_cancelled(const Progress *self);
/* FALSE, with G_IO_ERROR_CANCELLED, once cancelled. */
gboolean progress_check(const Progress *self, GError **error);
