/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/standard.h"

#include "stats/diversity/diversity.h"

#include <math.h>

Standard standard_new(StandardKind kind, double chosen) {
  if (chosen == 0 || kind == STANDARD_DOUBLED_COVERAGE)
    return (Standard){kind, FALSE, INFINITY, 0};
  g_assert(kind == STANDARD_SIZE ? chosen >= 1 : chosen > 0 && chosen <= 1);
  return kind == STANDARD_SIZE ? (Standard){kind, TRUE, chosen, 0}
                               : (Standard){kind, TRUE, INFINITY, 1 - chosen};
}

gboolean standard_can_apply(const Frequencies *sample) {
  return sample->start == 1 && sample->open_from == 0 && sample->observed > 0 &&
         frequencies_size(sample) >= 2;
}

void standard_admit(Standard *self, const Frequencies *sample) {
  double size = (double)frequencies_size(sample), reach = self->kind == STANDARD_DOUBLED_COVERAGE ? 2 : 1;
  if (self->is_chosen)
    return;
  self->size = fmin(self->size, size);
  self->deficit = fmax(self->deficit, diversity_accumulate(sample, reach * size).deficit);
}

HillPoint standard_apply(Standard self, const Frequencies *sample) {
  g_assert(standard_can_apply(sample));
  return hill_at_size(sample, self.kind == STANDARD_SIZE ? self.size
                                                         : diversity_size_for_deficit(sample, self.deficit));
}
