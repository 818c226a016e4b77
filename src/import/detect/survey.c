/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/survey.h"

#include "import/reading/selection.h"

#include <string.h>

enum {
  EDGE_COLUMNS = 64
};

/* Where the header has ended and an empty column follows, the rest are side notes. */
static guint first_side_column(const Survey *self) {
  const Reading *reading = self->reading;
  if (reading->header == NO_INDEX)
    return NO_INDEX;
  guint column = cell_table_width(reading->table, reading->header) + reading->header_shift;
  while (column < self->n_columns && self->facts[column].numbers + self->facts[column].texts > 0)
    column++;
  return column;
}

static guint first_chosen(const Survey *self, ColumnRole role) {
  const guint8 *choices = self->reading->column_choices, *found = memchr(choices, role, self->n_columns);
  return found ? (guint)(found - choices) : NO_INDEX;
}

static void apply_choices(Survey *self) {
  const Reading *reading = self->reading;
  self->chosen_species = selection_of_columns(reading, reading->options->values[OPTION_SPECIES_COLUMN]);
  self->chosen_sample = first_chosen(self, COLUMN_SAMPLE);
  self->chosen_abundance = first_chosen(self, COLUMN_ABUNDANCE);
  self->chosen_counts = first_chosen(self, COLUMN_COUNTS);
  self->counts_are_chosen = reading_has_option(reading, OPTION_COUNT_COLUMNS);
  guint side = self->counts_are_chosen ? NO_INDEX : first_side_column(self);
  for (guint i = 0; i < self->n_columns; i++) {
    guint8 choice = reading->column_choices[i];
    self->columns[i].is_chosen = choice == COLUMN_COUNTS;
    self->columns[i].is_excluded =
        choice != CHOICE_TO_KEEP && ((choice != NO_CHOICE && choice != COLUMN_COUNTS) || i > side);
    if (choice == CHOICE_TO_KEEP)
      self->columns[i].meaning = (Meaning){0};
  }
}

void survey_init(Survey *self, const Profile *profile, Reading *reading, DeclaredShape declared) {
  *self = (Survey){.profile = profile,
                   .excerpt = &profile->excerpt,
                   .facts = profile->columns,
                   .n_rows = profile->n_rows,
                   .n_columns = profile->n_columns,
                   .reading = reading,
                   .declared = declared,
                   .columns = g_rc_box_alloc0(sizeof(ColumnSurvey) * (reading->table->n_columns + 1)),
                   .candidates = g_array_new(FALSE, FALSE, sizeof(guint))};
  for (guint column = 0; column < self->n_columns; column++)
    self->columns[column].meaning = self->facts[column].heading;
  apply_choices(self);
}

void survey_init_copy(Survey *self, const Survey *other, Reading *reading) {
  *self = *other;
  self->reading = reading;
  self->columns = g_rc_box_acquire(other->columns);
  self->candidates = g_array_copy(other->candidates);
  self->chosen_species = g_memdup2(other->chosen_species, reading->table->n_columns + 1);
}

void survey_clear(Survey *self) {
  g_clear_pointer(&self->columns, g_rc_box_release);
  g_clear_pointer(&self->candidates, g_array_unref);
  g_clear_pointer(&self->chosen_species, g_free);
}

guint survey_candidate(const Survey *self, guint index) {
  return g_array_index(self->candidates, guint, index);
}

gboolean survey_looks_counted(const Survey *self, guint column) {
  const ColumnProfile *facts = &self->facts[column];
  gboolean has_zeros =
      facts->nonzero > 0 && facts->nonzero < facts->numbers && facts->texts + facts->not_whole == 0;

  return has_zeros && 5 * (self->n_rows - facts->nonzero + facts->ones) >= self->n_rows;
}

gboolean survey_is_free(const Survey *self, guint column) {
  return !self->columns[column].is_excluded && !self->columns[column].is_chosen &&
         self->facts[column].numbers + self->facts[column].texts > 0;
}

guint survey_find(const Survey *self, guint kinds, guint but_not) {
  for (guint column = 0; column < self->n_columns; column++) {
    guint heading = self->columns[column].meaning.whole;
    if ((heading & kinds) && !(heading & but_not) && survey_is_free(self, column))
      return column;
  }
  return NO_INDEX;
}

gboolean survey_is_weighed(const Survey *self, guint column) {
  gboolean is_near_edge = column < EDGE_COLUMNS || column + EDGE_COLUMNS >= self->n_columns;

  return is_near_edge || self->columns[column].meaning.whole || column == self->chosen_counts;
}

double *survey_weigh(const Survey *self, WeighFunc weigh, guint *best) {
  double *weights = g_new(double, self->n_columns);
  double heaviest = NO_WEIGHT;

  *best = NO_INDEX;
  for (guint column = 0; column < self->n_columns; column++) {
    weights[column] = survey_is_weighed(self, column) ? weigh(self, column) : NO_WEIGHT;

    if (weights[column] > heaviest) {
      heaviest = weights[column];
      *best = column;
    }
  }

  return weights;
}
