/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/skim.h"

#include "import/cells/table-builder.h"
#include "import/memory.h"
#include "import/recognise/known-export.h"
#include "import/stages.h"

#include <string.h>

enum {
  /* GBIF's full download has under 300. */
  WIDEST_EXPORT = 500,
  /* At most, for the copy of the first rows and its reading. */
  PREVIEW_BYTES_PER_CELL = 64,
  /* They stand for the middle of the table. Every column is looked at near its start and its end. */
  FIRST_WATCHED_ROW = WHOLE_FIRST_ROWS / 2,
  END_OF_WATCHED_ROWS = WHOLE_FIRST_ROWS * 3 / 4
};

static gboolean is_wanted(const Reading *reading, guint column) {
  return reading->column_roles[column] != COLUMN_IGNORED || cell_table_saw_column(reading->table, column);
}

/* Only a known export finds its columns by their headings; any other table is judged by all its cells. A
 * row of totals can bear its label in any column. */
static gboolean can_skim(const Reading *reading) {
  gboolean goes_by_headings = reading->known && !reading->known->claim;
  if (!goes_by_headings || reading->table->margin > 0)
    return FALSE;

  gboolean has_totals = memchr(reading->row_roles, ROW_TOTAL, reading->table->n_rows) != NULL;
  return !has_totals;
}

/* Skips what @reading, of the first rows, did not want. */
static void learn_from(Skim *self, const Reading *reading) {
  const CellTable *table = reading->table;
  Skips *skips = &self->skips;

  TokenText room;
  skips->corner = g_strdup(cell_table_text(table, reading->header, 0, &room));
  skips->keeps_labels = table->watch->saw_labels;

  skips->n_columns = table->n_columns;
  skips->columns = g_new(guint8, table->n_columns);
  for (guint column = 0; column < table->n_columns; column++)
    skips->columns[column] = !is_wanted(reading, column);

  self->known = reading->known;
  self->header = reading->header;
  self->header_shift = reading->header_shift;
}

/* A column that is passed over gives no attribute. Those that name or pool the samples have a role, and are
 * kept.
 */
static gboolean may_need_any_attribute(const ReadingOptions *options) {
  static const ReadingOption uses_attributes[] = {
      OPTION_SAMPLE_SHEET, OPTION_ATTRIBUTE, OPTION_CATEGORY, OPTION_BANDS, OPTION_LEVEL_ORDER,
  };

  for (guint i = 0; i < G_N_ELEMENTS(uses_attributes); i++) {
    if (options->values[uses_attributes[i]])
      return TRUE;
  }

  return options->sample_table != NULL;
}

static void choose_skips(Skips *skips, const TableBuilder *builder) {
  Skim *self = (Skim *)skips;

  if (builder->n_columns > WIDEST_EXPORT || may_need_any_attribute(self->options))
    return;
  if (!memory_has_room(builder->n_cells * PREVIEW_BYTES_PER_CELL))
    return;

  g_autoptr(CellTable) first_rows = table_builder_preview(builder, '\0');
  cell_table_watch_rows(first_rows, WATCH_ALL_CELLS, FIRST_WATCHED_ROW, END_OF_WATCHED_ROWS);

  g_auto(Attempt) attempt = {0};
  reading_init(&attempt.reading, first_rows, self->options);
  stages_run_if_known(&attempt);

  if (!attempt.refusal && can_skim(&attempt.reading))
    learn_from(self, &attempt.reading);
}

void skim_init(Skim *self, const ReadingOptions *options) {
  *self = (Skim){.skips = {.choose = choose_skips}, .options = options};
}

void skim_clear(Skim *self) {
  g_free(self->skips.columns);
  g_free(self->skips.corner);
}

gboolean skim_skipped_any(const Skim *self) {
  return self->skips.columns != NULL;
}

static gboolean is_framed_alike(const Skim *self, const Reading *reading) {
  return reading->known == self->known && reading->header == self->header &&
         reading->header_shift == self->header_shift;
}

static gboolean wanted_skipped_cells(const Skips *skips, const Reading *reading) {
  const CellWatch *watch = reading->table->watch;
  if (watch && watch->saw_labels && !skips->keeps_labels)
    return TRUE;

  for (guint column = 0; column < MIN(skips->n_columns, reading->table->n_columns); column++) {
    if (skips->columns[column] && is_wanted(reading, column))
      return TRUE;
  }

  return FALSE;
}

gboolean skim_agrees_with(const Skim *self, const Reading *reading) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(reading != NULL, FALSE);

  if (!is_framed_alike(self, reading) || reading->reads_marks || !can_skim(reading))
    return FALSE;

  return !wanted_skipped_cells(&self->skips, reading);
}
