/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/reading.h"

#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  LONGEST_QUOTE = 40
};

void reading_init(Reading *self, const CellTable *table, const ReadingOptions *options) {
  *self = (Reading){.table = table,
                    .options = options,
                    .row_roles = g_new0(guint8, table->n_rows + 1),
                    .column_roles = g_new0(guint8, table->n_columns + 1),
                    .row_rules = g_new0(guint8, table->n_rows + 1),
                    .column_rules = g_new0(guint8, table->n_columns + 1),
                    .column_choices = g_new(guint8, table->n_columns + 1),
                    .rules = g_ptr_array_new(),
                    .header = NO_INDEX,
                    .units_row = NO_INDEX,
                    .status_column = NO_INDEX,
                    .notices = notices_new(),
                    .bad_row = NO_INDEX,
                    .bad_column = NO_INDEX};
  memset(self->column_choices, NO_CHOICE, table->n_columns + 1);
  g_ptr_array_add(self->rules, NULL);
}

void reading_init_copy(Reading *self, const Reading *other) {
  const CellTable *table = other->table;
  reading_init(self, table, other->options);
  memcpy(self->row_roles, other->row_roles, table->n_rows);
  memcpy(self->row_rules, other->row_rules, table->n_rows);
  memcpy(self->column_roles, other->column_roles, table->n_columns);
  memcpy(self->column_rules, other->column_rules, table->n_columns);
  memcpy(self->column_choices, other->column_choices, table->n_columns);
  g_ptr_array_set_size(self->rules, 0);
  g_ptr_array_extend(self->rules, other->rules, NULL, NULL);
  notices_add_copies(self->notices, other->notices);
  self->header = other->header;
  self->header_shift = other->header_shift;
  self->reads_marks = other->reads_marks;
}

void reading_clear(Reading *self) {
  g_clear_pointer(&self->row_roles, g_free);
  g_clear_pointer(&self->column_roles, g_free);
  g_clear_pointer(&self->row_rules, g_free);
  g_clear_pointer(&self->column_rules, g_free);
  g_clear_pointer(&self->column_choices, g_free);
  g_clear_pointer(&self->rules, g_ptr_array_unref);
  g_clear_pointer(&self->notices, g_ptr_array_unref);
}

const char *reading_heading(const Reading *self, guint column, TokenText *room) {
  if (self->header == NO_INDEX || column < self->header_shift)
    return "";
  const char *text = cell_table_text(self->table, self->header, column - self->header_shift, room);
  return column == self->header_shift && *text == '#' && text[1] ? text + strspn(text, "# ") : text;
}

static char *shortened(const char *text) {
  if (g_utf8_strlen(text, -1) <= LONGEST_QUOTE)
    return g_strdup(text);
  g_autofree char *start = g_utf8_substring(text, 0, LONGEST_QUOTE);
  return g_strconcat(start, "…", NULL);
}

char *reading_column_name(const Reading *self, guint column) {
  TokenText room;
  const char *heading = reading_heading(self, column, &room);
  return *heading ? shortened(heading)
                  : g_strdup_printf(_("column %u"), cell_table_column_number(self->table, column));
}

guint reading_find_heading(const Reading *self, const char *heading) {
  guint loose = NO_INDEX;
  for (guint column = 0; column < self->table->n_columns; column++) {
    TokenText room;
    const char *text = reading_heading(self, column, &room);
    if (g_str_equal(text, heading))
      return column;
    if (loose == NO_INDEX && g_ascii_strcasecmp(text, heading) == 0)
      loose = column;
  }
  return loose;
}

char *reading_column_reference(const Reading *self, guint column) {
  TokenText room;
  const char *heading = reading_heading(self, column, &room);
  gboolean usable = *heading && !g_ascii_isdigit(*heading) && *heading != '-' &&
                    reading_find_heading(self, heading) == column;
  return usable ? g_strdup(heading) : g_strdup_printf("%u", cell_table_column_number(self->table, column));
}

static guint find_role(const guint8 *roles, guint count, int role, guint from) {
  if (from < count && roles[from] == role)
    return from;
  const guint8 *found = from < count ? memchr(roles + from, role, count - from) : NULL;
  return found ? (guint)(found - roles) : NO_INDEX;
}

guint reading_find_column(const Reading *self, ColumnRole role, guint column) {
  return find_role(self->column_roles, self->table->n_columns, role, column);
}

guint reading_count_columns(const Reading *self, ColumnRole role) {
  guint count = 0;
  for (guint column = 0; column < self->table->n_columns; column++)
    count += self->column_roles[column] == role;
  return count;
}

guint reading_search_data_row(const Reading *self, guint row) {
  return find_role(self->row_roles, self->table->n_rows, ROW_DATA, row);
}

gboolean reading_has_option(const Reading *self, ReadingOption option) {
  return self->options->values[option] != NULL;
}

gboolean reading_wants_incidence(const Reading *self) {
  return g_strcmp0(self->options->values[OPTION_DATA], "incidence") == 0 ||
         reading_has_option(self, OPTION_UNITS);
}

gboolean reading_wants_abundance(const Reading *self) {
  return g_strcmp0(self->options->values[OPTION_DATA], "abundance") == 0 ||
         reading_has_option(self, OPTION_INDIVIDUALS) ||
         g_strcmp0(self->options->values[OPTION_START], "0") == 0;
}

gboolean reading_keeps_names_as_written(const Reading *self) {
  return g_strcmp0(self->options->values[OPTION_NAMES], "as-written") == 0;
}

gboolean reading_refuse_cell(Reading *self, guint row, guint column, const char *complaint, GError **error) {
  g_assert(row < self->table->n_rows);
  TokenText room;
  g_autofree char *text = shortened(cell_table_text(self->table, row, column, &room));
  g_autofree char *heading = shortened(reading_heading(self, column, &room));
  g_autofree char *aside = *heading ? g_strdup_printf(" (%s)", heading) : g_strdup("");
  self->bad_row = row;
  self->bad_column = column;
  /* Translators: the last %s is one of the sentences that begin "is a fraction", "is negative" and so on. */
  return import_refuse(error, IMPORT_ERROR_CELL, _("Line %u, column %u%s: “%s” %s"),
                       cell_table_line(self->table, row), cell_table_column_number(self->table, column),
                       aside, text, complaint);
}

gboolean reading_refuse_count(Reading *self, guint row, guint column, GError **error) {
  TokenText room;
  switch (cell_table_value(self->table, row, column).kind) {
  case CELL_FRACTION:
    return reading_refuse_cell(
        self, row, column,
        _("is a fraction, not a whole number. The estimate needs counts of individuals, not relative "
          "abundance, cover or biomass, and nothing is rounded."),
        error);
  case CELL_NEGATIVE:
    return reading_refuse_cell(self, row, column, _("is negative, and a count cannot be."), error);
  case CELL_TOO_LARGE:
    return reading_refuse_cell(self, row, column, _("is above the limit of 10¹² (1e12) for a count."), error);
  case CELL_OPEN:
    return reading_refuse_cell(
        self, row, column, _("is an open class, which only the last abundance of a frequency table can be."),
        error);
  default:
    if (g_str_equal(cell_table_text(self->table, row, column, &room), "=?"))
      return reading_refuse_cell(self, row, column,
                                 _("is a formula with no saved value. Open the workbook in a spreadsheet "
                                   "program and save it again."),
                                 error);
    return reading_refuse_cell(
        self, row, column, _("is not a number. Correct the cell, or leave out its row or column."), error);
  }
}

gboolean reading_refuse_without_counts(const Reading *self, GError **error) {
  guint row = reading_find_data_row(self, 0);
  if (row == NO_INDEX)
    return import_refuse(error, IMPORT_ERROR_NO_COUNTS, "%s",
                         self->table->n_rows == 0
                             ? _("The file is empty.")
                             : _("The file has no data: there are no counts below its header or title."));
  return import_refuse(error, IMPORT_ERROR_NO_COUNTS,
                       _("No column of counts was found from line %u on. Unseen needs whole numbers of "
                         "individuals, or one row an individual with its species."),
                       cell_table_line(self->table, row));
}

void reading_warn_not_individuals(Reading *self, const char *reason) {
  notice_offer_reading(notices_warn(self->notices, "not-individuals",
                                    _("%s The estimate needs counts of individuals, and would mislead here."),
                                    reason),
                       OPTION_INDIVIDUALS, "");
}
