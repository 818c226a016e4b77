/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/resplit.h"

#include <math.h>

static void swap_units(guint *units, guint one, guint other) {
  guint unit = units[one];

  units[one] = units[other];
  units[other] = unit;
}

static void cut_in_two(const UnitSet *pooled, const guint *units, guint size, Frequencies **parts) {
  UnitSet first = {.matrix = pooled->matrix, .units = units, .n_units = size};
  UnitSet second = {.matrix = pooled->matrix, .units = units + size, .n_units = pooled->n_units - size};

  parts[0] = unit_set_frequencies(&first);
  parts[1] = unit_set_frequencies(&second);
}

void resplit_at_random(const UnitSet *pooled, guint size, Random *random, Frequencies **parts) {
  g_assert(size > 0 && size < pooled->n_units);

  /* A shuffle that stops once the first part is full. */
  g_autofree guint *units = g_memdup2(pooled->units, pooled->n_units * sizeof *units);
  for (guint i = 0; i < size; i++) {
    guint chosen = i + (guint)random_below(random, pooled->n_units - i);
    swap_units(units, i, chosen);
  }

  cut_in_two(pooled, units, size, parts);
}

double resplit_count(guint n_units, guint size) {
  g_assert(size <= n_units);

  guint smaller = MIN(size, n_units - size);
  double count = 1;
  for (guint i = 0; i < smaller && isfinite(count); i++)
    count = count * (n_units - i) / (i + 1);

  return count;
}

/* Of the ways that remain at each unit, those that give it to the first part have the lower numbers. */
void resplit_by_number(const UnitSet *pooled, guint size, gint64 number, Frequencies **parts) {
  g_assert(size > 0 && size < pooled->n_units);

  g_autofree guint *units = g_memdup2(pooled->units, pooled->n_units * sizeof *units);
  guint n_taken = 0;
  for (guint i = 0; n_taken < size; i++) {
    gint64 ways_with_it = (gint64)resplit_count(pooled->n_units - i - 1, size - n_taken - 1);

    if (number < ways_with_it) {
      swap_units(units, n_taken, i);
      n_taken++;
    } else {
      number -= ways_with_it;
    }
  }

  cut_in_two(pooled, units, size, parts);
}
