/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/effects.h"

#include "analysis/effects/effect-words.h"
#include "analysis/reasons.h"

Effects *effects_new(const Request *request, Job job, GError **error) {
  reason_fail(REASON_NOTHING_TO_COMPARE_BY, error);
  return NULL;
}

char *effects_headline(const Effects *effects) {
  return NULL;
}
char *effects_details(const Effects *effects) {
  return NULL;
}
void effects_unref(Effects *self) {
  g_atomic_rc_box_release(self);
}
