/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/estimates-set.h"

#include "import/recognise/export-rules.h"

/* The columns of the title line. */
enum {
  FIELD_MARKER = 1,
  FIELD_CODE,
  FIELD_LABEL_ROWS,
  FIELD_LABEL_COLUMNS
};

/* Those of the line below it. */
enum {
  FIELD_N_SPECIES,
  FIELD_N_SAMPLES
};

gboolean estimates_cell_is_marker(const CellTable *table, guint row, guint column) {
  TokenText room;
  const char *text = cell_table_text(table, row, column, &room);

  return text[0] == '*' && g_ascii_isalpha(text[1]) && g_str_has_suffix(text, "*");
}

gboolean estimates_row_is_marked_title(const CellTable *table, guint row) {
  return estimates_cell_is_marker(table, row, FIELD_MARKER);
}

gboolean estimates_row_ends_triplets(const CellTable *table, guint row) {
  TokenText room;
  return g_str_equal(cell_table_text(table, row, 0, &room), "-1");
}

static void read_title(EstimatesSet *self, const CellTable *table) {
  gint64 label_rows = cell_table_value(table, self->title_row, FIELD_LABEL_ROWS).count;
  gint64 label_columns = cell_table_value(table, self->title_row, FIELD_LABEL_COLUMNS).count;

  self->code = cell_table_value(table, self->title_row, FIELD_CODE).count;
  self->label_rows = (guint)MIN(label_rows, table->n_rows);
  self->label_columns = (guint)MIN(label_columns, table->n_columns);
}

EstimatesSet estimates_set_read(const CellTable *table, guint title_row) {
  g_assert(title_row + SET_LINES_ABOVE_DATA < table->n_rows);

  guint sizes_row = title_row + 1;
  gint64 n_species = cell_table_value(table, sizes_row, FIELD_N_SPECIES).count;
  gint64 n_samples = cell_table_value(table, sizes_row, FIELD_N_SAMPLES).count;
  EstimatesSet set = {.title_row = title_row, .n_species = n_species, .n_samples = MAX(n_samples, 1)};

  if (estimates_row_is_marked_title(table, title_row))
    read_title(&set, table);

  set.end_row = title_row + SET_LINES_ABOVE_DATA;
  while (set.end_row < table->n_rows && !estimates_row_is_marked_title(table, set.end_row))
    set.end_row++;

  set.first_row = MIN(title_row + SET_LINES_ABOVE_DATA + set.label_rows, set.end_row);

  return set;
}

void estimates_set_mark_rows(const EstimatesSet *self, Reading *reading) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(reading != NULL);

  for (guint row = self->first_row; row < self->end_row; row++) {
    if (estimates_row_ends_triplets(reading->table, row))
      break;

    roles_set_row(reading, row, ROW_DATA, &rule_of_format);
  }
}
