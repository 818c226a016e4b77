/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/twins.h"

#include "import/names/slips.h"

#include <glib/gi18n.h>

enum {
  /* Singletons and doubletons drive the total, and a slip is seldom made more often. */
  MOST_OF_RARE_NAME = 2,
  PAIRS_LISTED = 12,
  /* More names than this were not typed, and the search would take much memory. */
  MOST_NAMES = 200000
};

typedef struct {
  guint n_species;
  const char **names; /* NULL for one that was not seen */
  gint64 *totals;
  guint *twin; /* the commonest name one slip from each, or itself */
} Twins;

static gboolean outranks(const Twins *self, guint species, guint other) {
  if (self->totals[species] != self->totals[other])
    return self->totals[species] > self->totals[other];

  return species < other;
}

static gboolean has_twin(const Twins *self, guint species) {
  return self->twin[species] != species;
}

static void take_pair(guint name, guint suspect, gpointer data) {
  Twins *self = data;

  if (outranks(self, name, self->twin[suspect]))
    self->twin[suspect] = name;
}

/* A species that was merged or left out is left with none. */
static void add_up_totals(Twins *self, const SpeciesMap *map) {
  const CountMatrix *matrix = species_map_as_read(map);

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      self->totals[cell.species] += cell.count;
    }
  }

  for (guint species = 0; species < self->n_species; species++) {
    guint target = species_map_target(map, species);
    if (target == species)
      continue;

    if (target != NO_INDEX)
      self->totals[target] += self->totals[species];
    self->totals[species] = 0;
  }
}

/* Returns the number of names that have one. */
static guint find_twins(Twins *self, const SpeciesMap *map, Progress *progress) {
  add_up_totals(self, map);

  g_autofree guint8 *is_rare = g_new0(guint8, self->n_species);
  for (guint species = 0; species < self->n_species; species++) {
    self->names[species] = self->totals[species] > 0 ? species_map_name(map, species) : NULL;
    self->twin[species] = species;
    is_rare[species] = self->totals[species] <= MOST_OF_RARE_NAME;
  }

  slips_find(self->names, is_rare, self->n_species, take_pair, self, progress);

  guint count = 0;
  for (guint species = 0; species < self->n_species; species++) {
    if (has_twin(self, species))
      count++;
  }

  return count;
}

static guint final_twin(const Twins *self, guint species) {
  while (has_twin(self, species))
    species = self->twin[species];

  return species;
}

static char *list_pairs(const Twins *self) {
  GString *text = g_string_new(NULL);
  guint listed = 0;

  for (guint species = 0; species < self->n_species; species++) {
    if (!has_twin(self, species))
      continue;

    if (listed > 0)
      g_string_append(text, "; ");

    if (listed == PAIRS_LISTED) {
      g_string_append(text, "…");
      break;
    }

    guint twin = final_twin(self, species);
    /* Translators: two names, each with its count. */
    g_string_append_printf(text, _("“%1$s” (%2$lld) and “%3$s” (%4$lld)"), self->names[species],
                           (long long)self->totals[species], self->names[twin],
                           (long long)self->totals[twin]);
    listed++;
  }

  return g_string_free(text, FALSE);
}

static void merge(const Twins *self, SpeciesMap *map) {
  for (guint species = 0; species < self->n_species; species++) {
    if (has_twin(self, species))
      species_map_merge(map, species, final_twin(self, species));
  }
}

static void note_apart(GPtrArray *notices, guint count, const char *pairs) {
  Notice *notice =
      notices_note(notices, "near-twins",
                   ngettext("%1$u rare name is one slip from another, and was counted apart: %2$s.",
                            "%1$u rare names are one slip from others, and were counted apart: %2$s.", count),
                   count, pairs);

  notice_offer_reading(notice, OPTION_MERGE_TWINS, "");
}

static void note_merged(GPtrArray *notices, guint count, const char *pairs) {
  notices_note(notices, "near-twins",
               ngettext("%1$u rare name was merged with its near twin: %2$s.",
                        "%1$u rare names were merged with their near twins: %2$s.", count),
               count, pairs);
}

void twins_review(SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices, Progress *progress) {
  g_return_if_fail(map != NULL);
  g_return_if_fail(options != NULL);
  g_return_if_fail(notices != NULL);

  guint n_species = count_matrix_n_species(species_map_as_read(map));
  if (n_species > MOST_NAMES)
    return;

  g_autofree const char **names = g_new(const char *, n_species);
  g_autofree gint64 *totals = g_new0(gint64, n_species);
  g_autofree guint *twin = g_new(guint, n_species);
  Twins twins = {.n_species = n_species, .names = names, .totals = totals, .twin = twin};

  guint count = find_twins(&twins, map, progress);
  if (count == 0)
    return;

  g_autofree char *pairs = list_pairs(&twins);
  if (!options->values[OPTION_MERGE_TWINS]) {
    note_apart(notices, count, pairs);
    return;
  }

  note_merged(notices, count, pairs);
  merge(&twins, map);
}
