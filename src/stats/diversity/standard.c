/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/standard.h"

#include "stats/diversity/diversity.h"

#include <math.h>

Standard standard_new(StandardKind kind, double chosen) {
  Standard self = {.kind = kind, .size = INFINITY};
  if (chosen == 0 || kind == STANDARD_DOUBLED_COVERAGE)
    return self;

  self.is_chosen = TRUE;
  if (kind == STANDARD_SIZE) {
    g_assert(chosen >= 1);
    self.size = chosen;
  } else {
    g_assert(chosen > 0 && chosen <= 1);
    self.deficit = 1 - chosen;
  }

  return self;
}

gboolean standard_can_apply(const Frequencies *sample) {
  gboolean has_exact_counts = sample->start == 1 && sample->open_from == 0;

  return has_exact_counts && sample->observed > 0 && frequencies_size(sample) >= 2;
}

void standard_admit(Standard *self, const Frequencies *sample) {
  if (self->is_chosen)
    return;

  double size = (double)frequencies_size(sample);
  double reach = self->kind == STANDARD_DOUBLED_COVERAGE ? 2 * size : size;

  self->size = fmin(self->size, size);
  self->deficit = fmax(self->deficit, diversity_accumulate(sample, reach).deficit);
}

HillPoint standard_apply(Standard self, const Frequencies *sample) {
  g_assert(standard_can_apply(sample));

  if (self.kind == STANDARD_SIZE)
    return hill_at_size(sample, self.size);
  return hill_at_size(sample, diversity_size_for_deficit(sample, self.deficit));
}
