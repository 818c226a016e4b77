/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/progress.h"

void progress_set(Progress *self, double fraction) {
  if (self)
    g_atomic_int_set(&self->millionths, (int)(CLAMP(fraction, 0, 1) * 1e6));
}

double progress_get(Progress *self) {
  return self ? g_atomic_int_get(&self->millionths) / 1e6 : 0;
}

gboolean progress_is_cancelled(const Progress *self) {
  return self && g_cancellable_is_cancelled(self->cancellable);
}

gboolean progress_check(const Progress *self, GError **error) {
  return !self || !g_cancellable_set_error_if_cancelled(self->cancellable, error);
}
