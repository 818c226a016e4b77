/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Writes a survey in the layouts that are matrices. */
#include "made-table.h"

/* They stand before the counts, or after them. */
static void add_side_columns(MadeTable *self, int most) {
  for (int left = made_between(self, 0, most); left > 0; left--) {
    guint last = self->columns->len;

    made_table_add_side_column(self);
    if (self->columns->len > last && !made_one_in(self, 4))
      made_table_move_column(self, last, 1);
  }
}

void made_table_write_species_rows(MadeTable *self) {
  self->is_matrix = TRUE;
  self->true_samples = (guint)self->n_sites;
  for (int species = 0; species < self->n_species; species++)
    made_table_add_row(self, NONE, species);

  made_table_add_species_column(self);

  for (int site = 0; site < self->n_sites; site++) {
    MadeColumn *column = made_table_add_column(self, self->sites[site]);

    for (int species = 0; species < self->n_species; species++)
      made_column_add(column, made_text(self, "%d", self->counts[species][site]));
  }

  add_side_columns(self, 2);
}

void made_table_write_species_columns(MadeTable *self) {
  self->is_matrix = TRUE;
  self->true_samples = (guint)self->n_sites;
  for (int site = 0; site < self->n_sites; site++)
    made_table_add_row(self, site, NONE);

  made_table_add_site_column(self);

  for (int species = 0; species < self->n_species; species++) {
    MadeColumn *column = made_table_add_column(self, self->species[species]);

    for (int site = 0; site < self->n_sites; site++)
      made_column_add(column, made_text(self, "%d", self->counts[species][site]));
  }

  add_side_columns(self, 4);
}
