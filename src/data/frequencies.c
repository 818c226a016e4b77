/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/frequencies.h"

#include <stdlib.h>
#include <string.h>

/* Most counts are small, and tallying them is much cheaper than sorting them. */
enum {
  TALLIED_COUNTS = 1024
};

static int compare_abundance(const void *a, const void *b) {
  gint64 left = ((const FrequencyClass *)a)->abundance;
  gint64 right = ((const FrequencyClass *)b)->abundance;

  return (left > right) - (left < right);
}

/* FALSE when one no longer fits. */
static gboolean add_to_totals(Frequencies *self, FrequencyClass class) {
  gint64 individuals;

  if (__builtin_mul_overflow(class.abundance, class.species, &individuals))
    return FALSE;
  if (__builtin_add_overflow(self->individuals, individuals, &self->individuals))
    return FALSE;

  return !__builtin_add_overflow(self->observed, class.species, &self->observed);
}

/* Classes come in ascending order. */
static void append_class(Frequencies *self, FrequencyClass class) {
  FrequencyClass *last = self->n_classes > 0 ? &self->classes[self->n_classes - 1] : NULL;

  if (last && last->abundance == class.abundance)
    last->species += class.species;
  else
    self->classes[self->n_classes++] = class;
}

Frequencies *frequencies_new(FrequencyClass *classes, gsize n_classes, gint64 start, gint64 open_from) {
  g_return_val_if_fail(classes != NULL || n_classes == 0, NULL);

  g_autoptr(Frequencies) self = g_atomic_rc_box_alloc0(sizeof(Frequencies) + n_classes * sizeof *classes);
  self->kind = DATA_ABUNDANCE;
  self->start = start;
  self->open_from = open_from;

  if (n_classes > 1)
    qsort(classes, n_classes, sizeof *classes, compare_abundance);

  for (gsize i = 0; i < n_classes; i++) {
    if (classes[i].species == 0 || classes[i].abundance < start)
      continue;

    if (!add_to_totals(self, classes[i]))
      return NULL;

    append_class(self, classes[i]);
  }

  return g_steal_pointer(&self);
}

static void list_class(GArray *classes, gint64 abundance, gint64 species) {
  FrequencyClass class = {.abundance = abundance, .species = species};

  g_array_append_val(classes, class);
}

Frequencies *frequencies_from_counts(const gint64 *counts, gsize n_counts, gint64 start) {
  g_return_val_if_fail(counts != NULL || n_counts == 0, NULL);

  gint64 tally[TALLIED_COUNTS] = {0};
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));

  for (gsize i = 0; i < n_counts; i++) {
    if (counts[i] < TALLIED_COUNTS)
      tally[counts[i]]++;
    else
      list_class(classes, counts[i], 1);
  }

  for (gint64 abundance = start; abundance < TALLIED_COUNTS; abundance++) {
    if (tally[abundance] > 0)
      list_class(classes, abundance, tally[abundance]);
  }

  return frequencies_new((FrequencyClass *)classes->data, classes->len, start, 0);
}

void frequencies_make_incidences(Frequencies *self, gint64 units) {
  self->kind = DATA_INCIDENCE;
  self->units = units;
}

Frequencies *frequencies_ref(Frequencies *self) {
  return g_atomic_rc_box_acquire(self);
}

void frequencies_unref(Frequencies *self) {
  g_atomic_rc_box_release(self);
}

gboolean frequencies_equal(const Frequencies *self, const Frequencies *other) {
  g_return_val_if_fail(self != NULL && other != NULL, FALSE);

  if (self->kind != other->kind || self->start != other->start || self->open_from != other->open_from)
    return FALSE;
  if (self->units != other->units || self->n_classes != other->n_classes)
    return FALSE;

  return memcmp(self->classes, other->classes, self->n_classes * sizeof *self->classes) == 0;
}

gint64 frequencies_size(const Frequencies *self) {
  return self->kind == DATA_INCIDENCE ? self->units : self->individuals;
}

gint64 frequencies_at(const Frequencies *self, gint64 abundance) {
  FrequencyClass key = {.abundance = abundance};
  const FrequencyClass *found = bsearch(&key, self->classes, self->n_classes, sizeof key, compare_abundance);

  return found ? found->species : 0;
}

gint64 frequencies_largest(const Frequencies *self) {
  return self->n_classes > 0 ? self->classes[self->n_classes - 1].abundance : self->start;
}

gboolean frequencies_is_exact_at(const Frequencies *self, gint64 abundance) {
  return self->open_from == 0 || abundance < self->open_from;
}
