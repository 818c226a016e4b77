/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/progress.h"

#define MILLION 1e6

void progress_set(Progress *self, double fraction) {
  if (!self)
    return;

  g_atomic_int_set(&self->millionths, (int)(CLAMP(fraction, 0, 1) * MILLION));
}

double progress_get(Progress *self) {
  if (!self)
    return 0;

  return g_atomic_int_get(&self->millionths) / MILLION;
}

GCancellable *progress_get_cancellable(const Progress *self) {
  return self ? self->cancellable : NULL;
}

gboolean progress_is_cancelled(const Progress *self) {
  return g_cancellable_is_cancelled(progress_get_cancellable(self));
}

gboolean progress_check(const Progress *self, GError **error) {
  return !g_cancellable_set_error_if_cancelled(progress_get_cancellable(self), error);
}
