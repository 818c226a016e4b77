/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/unit-set.h"

enum {
  /* Up to this many species a cell, a slot for every species is cheaper than hashing. */
  DENSE_SPECIES_PER_CELL = 4,
  /* Counts below a bound are tallied, and the others sorted. It follows the size of the set, since a table
   * can have a million tiny ones. */
  FEWEST_SMALL_COUNTS = 32,
  MOST_SMALL_COUNTS = 1 << 16
};

/* 2⁶⁴ over the golden ratio, which spreads runs of numbers evenly. */
#define HASH_MULTIPLIER G_GUINT64_CONSTANT(0x9E3779B97F4A7C15)

/* A sum for each species of a set: by index, or in a hash table with linear probing. */
typedef struct {
  gint64 *sums; /* 0 in a free slot */
  guint *keys;  /* NULL when a species' slot is its index */
  gsize n_slots;
  guint hash_shift;
} SpeciesSums;

typedef enum {
  SUM_COUNTS,
  SUM_PRESENCES
} Summand;

typedef struct {
  gint64 *small; /* species by count */
  gint64 n_small;
  GArray *large; /* of gint64, or NULL */
  gint64 n_seen;
} Histogram;

static void species_sums_clear(SpeciesSums *self) {
  g_free(self->sums);
  g_free(self->keys);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpeciesSums, species_sums_clear)

static SpeciesSums empty_sums(const UnitSet *set) {
  gsize n_species = count_matrix_n_species(set->matrix);

  gsize n_cells = 0;
  for (guint i = 0; i < set->n_units; i++)
    n_cells += count_matrix_unit_richness(set->matrix, set->units[i]);

  if (n_species <= DENSE_SPECIES_PER_CELL * n_cells)
    return (SpeciesSums){.sums = g_new0(gint64, n_species + 1), .n_slots = n_species};

  /* At most half full. */
  guint bits = g_bit_storage(n_cells) + 1;
  gsize n_slots = (gsize)1 << bits;

  return (SpeciesSums){
      .sums = g_new0(gint64, n_slots),
      .keys = g_new0(guint, n_slots),
      .n_slots = n_slots,
      .hash_shift = 64 - bits,
  };
}

/* Claims a slot if the species has none; the caller then makes its sum positive. */
static inline gint64 *sum_of(const SpeciesSums *self, guint species) {
  if (!self->keys)
    return &self->sums[species];

  gsize slot = (species * HASH_MULTIPLIER) >> self->hash_shift;
  while (self->sums[slot] > 0 && self->keys[slot] != species)
    slot = (slot + 1) & (self->n_slots - 1);

  self->keys[slot] = species;
  return &self->sums[slot];
}

static inline gint64 amount_of(const UnitCell *cell, Summand summand) {
  return summand == SUM_COUNTS ? cell->count : 1;
}

static SpeciesSums sum_by_species(const UnitSet *set, Summand summand) {
  SpeciesSums sums = empty_sums(set);

  for (guint i = 0; i < set->n_units; i++) {
    FOR_UNIT_CELLS (cell, set->matrix, set->units[i]) {
      *sum_of(&sums, cell.species) += amount_of(&cell, summand);
    }
  }

  return sums;
}

static inline void histogram_add(Histogram *self, gint64 count) {
  self->n_seen++;

  if (G_LIKELY(count < self->n_small)) {
    self->small[count]++;
    return;
  }

  if (!self->large)
    self->large = g_array_new(FALSE, FALSE, sizeof(gint64));
  g_array_append_val(self->large, count);
}

/* Frees the large counts. */
static Frequencies *histogram_finish(Histogram *self, guint n_species, gint64 start) {
  g_autoptr(Frequencies) large = NULL;
  gsize n_large = 0;

  if (self->large) {
    large = frequencies_from_counts((gint64 *)self->large->data, self->large->len, 1);
    n_large = large->n_classes;
    g_clear_pointer(&self->large, g_array_unref);
  }

  g_autofree FrequencyClass *classes = g_new(FrequencyClass, (gsize)self->n_small + n_large);
  gsize n_classes = 0;

  self->small[0] = n_species - self->n_seen;
  for (gint64 count = start; count < self->n_small; count++) {
    if (self->small[count] > 0)
      classes[n_classes++] = (FrequencyClass){.abundance = count, .species = self->small[count]};
  }

  for (gsize i = 0; i < n_large; i++)
    classes[n_classes++] = large->classes[i];

  return frequencies_new(classes, n_classes, start, 0);
}

static Frequencies *frequencies_of_sums(const UnitSet *self, Summand summand, gint64 start) {
  guint n_cells = self->n_units > 0 ? count_matrix_unit_richness(self->matrix, self->units[0]) : 0;
  guint n_small = CLAMP(n_cells / FEWEST_SMALL_COUNTS, FEWEST_SMALL_COUNTS, MOST_SMALL_COUNTS);
  g_autofree gint64 *small = g_new0(gint64, n_small);
  Histogram histogram = {.small = small, .n_small = n_small};

  /* One unit has nothing to sum. */
  if (self->n_units == 1) {
    FOR_UNIT_CELLS (cell, self->matrix, self->units[0]) {
      histogram_add(&histogram, amount_of(&cell, summand));
    }
  } else {
    g_auto(SpeciesSums) sums = sum_by_species(self, summand);

    for (gsize slot = 0; slot < sums.n_slots; slot++) {
      if (sums.sums[slot] > 0)
        histogram_add(&histogram, sums.sums[slot]);
    }
  }

  return histogram_finish(&histogram, count_matrix_n_species(self->matrix), start);
}

UnitSet unit_set_of_all(const CountMatrix *matrix) {
  guint n_units = count_matrix_n_units(matrix);

  guint *units = g_new(guint, n_units);
  for (guint unit = 0; unit < n_units; unit++)
    units[unit] = unit;

  return (UnitSet){.matrix = matrix, .units = units, .n_units = n_units};
}

Frequencies *unit_set_abundances(const UnitSet *self, gint64 start) {
  g_return_val_if_fail(self->matrix != NULL, NULL);
  g_return_val_if_fail(start == 0 || start == 1, NULL);

  gint64 total = 0;
  for (guint i = 0; i < self->n_units; i++) {
    if (__builtin_add_overflow(total, count_matrix_unit_total(self->matrix, self->units[i]), &total))
      return NULL;
  }

  return frequencies_of_sums(self, SUM_COUNTS, start);
}

Frequencies *unit_set_incidences(const UnitSet *self) {
  g_return_val_if_fail(self->matrix != NULL, NULL);

  Frequencies *incidences = frequencies_of_sums(self, SUM_PRESENCES, 1);
  frequencies_make_incidences(incidences, self->n_units);

  return incidences;
}

Frequencies *unit_set_frequencies(const UnitSet *self) {
  g_return_val_if_fail(self->matrix != NULL, NULL);

  if (count_matrix_kind(self->matrix) == DATA_INCIDENCE)
    return unit_set_incidences(self);

  return unit_set_abundances(self, 1);
}

Frequencies *unit_set_count(const UnitSet *self, DataKind counted, const GArray *unit_sizes) {
  g_return_val_if_fail(self->matrix != NULL, NULL);

  if (counted == DATA_ABUNDANCE)
    return unit_set_abundances(self, 1);
  if (!unit_sizes || count_matrix_kind(self->matrix) == DATA_INCIDENCE)
    return unit_set_incidences(self);

  gint64 n_searched = 0;
  for (guint i = 0; i < self->n_units; i++)
    n_searched += g_array_index(unit_sizes, gint64, self->units[i]);

  Frequencies *incidences = unit_set_abundances(self, 1);
  frequencies_make_incidences(incidences, n_searched);
  return incidences;
}

int species_count_by_species(gconstpointer a, gconstpointer b) {
  const SpeciesCount *left = a;
  const SpeciesCount *right = b;

  return (left->species > right->species) - (left->species < right->species);
}

int species_count_commonest_first(gconstpointer a, gconstpointer b) {
  const SpeciesCount *left = a;
  const SpeciesCount *right = b;

  return (left->count < right->count) - (left->count > right->count);
}

GArray *unit_set_list_species(const UnitSet *self) {
  g_return_val_if_fail(self->matrix != NULL, NULL);

  Summand summand = count_matrix_kind(self->matrix) == DATA_INCIDENCE ? SUM_PRESENCES : SUM_COUNTS;
  g_auto(SpeciesSums) sums = sum_by_species(self, summand);
  gboolean is_hashed = sums.keys != NULL;

  GArray *list = g_array_new(FALSE, FALSE, sizeof(SpeciesCount));
  for (gsize slot = 0; slot < sums.n_slots; slot++) {
    if (sums.sums[slot] == 0)
      continue;

    SpeciesCount found = {.species = is_hashed ? sums.keys[slot] : (guint)slot, .count = sums.sums[slot]};
    g_array_append_val(list, found);
  }

  if (is_hashed)
    g_array_sort(list, species_count_by_species);

  return list;
}

void unit_set_count_uniques(const UnitSet *self, guint *uniques) {
  g_return_if_fail(self->matrix != NULL);
  g_return_if_fail(uniques != NULL || self->n_units == 0);

  g_auto(SpeciesSums) presences = sum_by_species(self, SUM_PRESENCES);

  for (guint i = 0; i < self->n_units; i++) {
    uniques[i] = 0;

    FOR_UNIT_CELLS (cell, self->matrix, self->units[i]) {
      if (*sum_of(&presences, cell.species) == 1)
        uniques[i]++;
    }
  }
}
