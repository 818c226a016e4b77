/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/pmf-sample.h"

#include "stats/convex/ramp.h"

/* NOLINTNEXTLINE(misc-no-recursion): each call halves the range. */
static void scatter(Ramp ramp, gint64 count, Random *random, GArray *classes) {
  while (count > 1 && ramp.to - ramp.from > 1) {
    Ramp lower = ramp_lower_half(ramp);
    gint64 in_lower = random_binomial(random, count, ramp_mass(lower) / ramp_mass(ramp));
    scatter(lower, in_lower, random, classes);
    count -= in_lower;
    ramp = ramp_part(ramp, lower.to, ramp.to);
  }
  if (count == 0)
    return;
  FrequencyClass drawn = {ramp.to - ramp.from > 1 ? ramp_quantile(ramp, random_uniform(random)) : ramp.from,
                          count};
  g_array_append_val(classes, drawn);
}

void pmf_sample(const ConvexPmf *pmf, gint64 size, Random *random, GArray *classes) {
  g_assert(size >= 0);
  g_assert(g_array_get_element_size(classes) == sizeof(FrequencyClass));
  g_array_set_size(classes, 0);
  for (RampWalk walk = ramp_walk_start(pmf); size > 0 && ramp_walk_next(&walk);) {
    gint64 count = random_binomial(random, size, walk.chance);
    scatter(walk.ramp, count, random, classes);
    size -= count;
  }
  if (size > 0)
    g_array_append_vals(classes, &(FrequencyClass){convex_pmf_last(pmf) + 1, size}, 1);
}

double pmf_sample_max_classes(const ConvexPmf *pmf, double size) {
  g_assert(size >= 0);
  double classes = 0;
  for (gsize j = 0; j < pmf->n_nodes; j++) {
    Ramp ramp = ramp_after_node(pmf, j);
    classes += fmin((double)(ramp.to - ramp.from), size * ramp_mass(ramp) / pmf->mass);
  }
  return classes;
}
