/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Writes a survey in the layouts that are lists. */
#include "made-table.h"

#include "data/frequencies.h"

enum {
  MOST_SIDE_COLUMNS = 5
};

static void add_side_columns(MadeTable *self, int most) {
  for (int left = made_between(self, 0, most); left > 0; left--) {
    made_table_add_side_column(self);

    int last = (int)self->columns->len - 1;
    made_table_move_column(self, (guint)last, (guint)made_between(self, 0, last));
  }
}

static MadeColumn *add_count_column(MadeTable *self) {
  return made_table_add_column(self, made_pick(self, "Count|abundance|n|Individuals|Total|Anzahl"));
}

/* The rows of one site, in no order of abundance. */
static void add_rows_of_site(MadeTable *self, int site, gboolean one_an_individual) {
  int first = (int)self->rows->len;

  for (int species = 0; species < self->n_species; species++) {
    int count = self->counts[species][site];
    MadeRow row = {.site = site, .species = species};

    for (int left = one_an_individual ? count : MIN(count, 1); left > 0; left--)
      g_array_insert_vals(self->rows, (guint)made_between(self, first, (int)self->rows->len), &row, 1);
  }
}

void made_table_write_frequencies(MadeTable *self) {
  const gint64 *counts = &g_array_index(self->true_counts, gint64, 0);
  g_autoptr(Frequencies) pooled = frequencies_from_counts(counts, self->true_counts->len, 1);
  MadeColumn *classes = made_table_add_column(self, made_pick(self, "Abundance|j|times_seen|Individuals"));
  MadeColumn *species = made_table_add_column(self, made_pick(self, "Species|f|n_species|Frequency"));

  self->rows_are_classes = TRUE;
  for (gsize i = 0; i < pooled->n_classes; i++) {
    made_table_add_row(self, NONE, NONE);
    made_column_add(classes, made_text(self, "%d", (int)pooled->classes[i].abundance));
    made_column_add(species, made_text(self, "%d", (int)pooled->classes[i].species));
  }
}

void made_table_write_abundances(MadeTable *self) {
  for (int species = 0; species < self->n_species; species++)
    made_table_add_row(self, NONE, species);

  made_table_add_species_column(self);

  MadeColumn *counts = add_count_column(self);
  for (int species = 0; species < self->n_species; species++)
    made_column_add(counts, made_text(self, "%d", (int)g_array_index(self->true_counts, gint64, species)));

  add_side_columns(self, 2);
}

static void add_counts(MadeTable *self, MadeColumn *column) {
  for (guint i = 0; i < self->rows->len; i++) {
    MadeRow row = made_table_row(self, i);
    made_column_add(column, made_text(self, "%d", self->counts[row.species][row.site]));
  }
}

static void add_sexes(MadeTable *self) {
  MadeColumn *males = made_table_add_column(self, made_pick(self, "Males|M|Samce"));
  MadeColumn *females = made_table_add_column(self, made_pick(self, "Females|F|Samice"));

  for (guint i = 0; i < self->rows->len; i++) {
    MadeRow row = made_table_row(self, i);
    int count = self->counts[row.species][row.site];
    int n_males = made_between(self, 0, count);

    made_column_add(males, made_text(self, "%d", n_males));
    made_column_add(females, made_text(self, "%d", count - n_males));
  }
}

static int compare_species(gconstpointer a, gconstpointer b) {
  return ((const MadeRow *)a)->species - ((const MadeRow *)b)->species;
}

/* Most lists go site by site, and some species by species. */
static void add_names(MadeTable *self) {
  self->true_samples = (guint)self->n_sites;
  if (made_one_in(self, 5))
    g_array_sort(self->rows, compare_species);

  made_table_add_site_column(self);
  made_table_add_species_column(self);
}

void made_table_write_long(MadeTable *self) {
  gboolean has_zeros = made_one_in(self, 6);

  for (int site = 0; site < self->n_sites; site++) {
    for (int species = 0; has_zeros && species < self->n_species; species++)
      made_table_add_row(self, site, species);

    if (!has_zeros)
      add_rows_of_site(self, site, FALSE);
  }

  add_names(self);

  gboolean has_sexes = made_one_in(self, 6);
  if (has_sexes)
    add_sexes(self);

  add_counts(self, has_sexes ? made_table_add_column(self, made_pick(self, "Total|Razem"))
                             : add_count_column(self));
  add_side_columns(self, MOST_SIDE_COLUMNS);
}

void made_table_write_records(MadeTable *self) {
  self->rows_are_specimens = TRUE;
  for (int site = 0; site < self->n_sites; site++)
    add_rows_of_site(self, site, TRUE);

  add_names(self);
  add_side_columns(self, MOST_SIDE_COLUMNS);
}
