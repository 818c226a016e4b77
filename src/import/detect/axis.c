/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/axis.h"

Axis axis_of_columns(Reading *reading) {
  return (Axis){.reading = reading, .labels = NO_INDEX};
}

Axis axis_of_rows(Reading *reading) {
  guint labels = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (labels == NO_INDEX)
    labels = reading_find_column(reading, COLUMN_SAMPLE, 0);

  return (Axis){.reading = reading, .is_rows = TRUE, .labels = labels};
}

static GArray *list_counted(const Reading *reading, gboolean rows) {
  GArray *list = g_array_new(FALSE, FALSE, sizeof(guint));

  if (rows) {
    FOR_DATA_ROWS (row, reading)
      g_array_append_val(list, row);
  } else {
    FOR_COLUMNS (column, reading, COLUMN_COUNTS)
      g_array_append_val(list, column);
  }

  return list;
}

GArray *axis_list_lines(const Axis *self) {
  return list_counted(self->reading, self->is_rows);
}

GArray *axis_list_crossings(const Axis *self) {
  return list_counted(self->reading, !self->is_rows);
}

void axis_keep_ends(GArray *list, guint most) {
  if (list->len > most)
    g_array_remove_range(list, most / 2, list->len - most);
}

const char *axis_label(const Axis *self, guint line, TokenText *room) {
  if (!self->is_rows)
    return reading_heading(self->reading, line, room);

  return self->labels == NO_INDEX ? "" : cell_table_text(self->reading->table, line, self->labels, room);
}

Token axis_token(const Axis *self, guint line, guint crossing) {
  const CellTable *table = self->reading->table;

  return self->is_rows ? cell_table_token(table, line, crossing) : cell_table_token(table, crossing, line);
}

gboolean axis_is_kept(const Axis *self, guint line) {
  if (!self->is_rows)
    return self->reading->column_choices[line] == CHOICE_TO_KEEP;

  gboolean is_no_header = line == 0 && reading_has_option(self->reading, OPTION_HEADER);
  return is_no_header || roles_row_is_chosen(self->reading, line);
}

gboolean axis_leave_out(const Axis *self, guint line, const RoleRule *rule) {
  return self->is_rows ? roles_set_row(self->reading, line, ROW_IGNORED, rule)
                       : roles_set_column(self->reading, line, COLUMN_IGNORED, rule);
}

gboolean axis_mark_total(const Axis *self, guint line, const RoleRule *rule) {
  return self->is_rows ? roles_set_row(self->reading, line, ROW_TOTAL, rule)
                       : roles_set_column(self->reading, line, COLUMN_TOTAL, rule);
}
