/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/reading.h"

#include "import/cells/document.h"
#include "import/cells/sheet-stack.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  LONGEST_QUOTE = 40
};

/* The samples must be named before their names have parts. */
static gboolean pools_by_name(const ReadingOptions *options) {
  const char *list = options->values[OPTION_SAMPLE_COLUMN];

  return list && !options->values[OPTION_GROUP_BY] &&
         g_regex_match_simple("(^|,) *name\\.[1-9] *(,|$)", list, 0, 0);
}

void reading_init(Reading *self, const CellTable *table, const ReadingOptions *options) {
  g_assert(table != NULL);
  g_assert(options != NULL);

  *self = (Reading){
      .table = table,
      .options = options,
      .pools_by_name = pools_by_name(options),
      .row_roles = g_new0(guint8, table->n_rows + 1),
      .column_roles = g_new0(guint8, table->n_columns + 1),
      .row_rules = g_new0(guint8, table->n_rows + 1),
      .column_rules = g_new0(guint8, table->n_columns + 1),
      .column_choices = g_new(guint8, table->n_columns + 1),
      .rules = g_ptr_array_new(),
      .header = NO_INDEX,
      .units_row = NO_INDEX,
      .status_column = NO_INDEX,
      .shared_column = NO_INDEX,
      .notices = notices_new(),
      .bad_row = NO_INDEX,
      .bad_column = NO_INDEX,
  };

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
  self->progress = other->progress;
}

void reading_clear(Reading *self) {
  g_clear_pointer(&self->row_names, g_ptr_array_unref);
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

  guint field = column - self->header_shift;
  const char *text = cell_table_text(self->table, self->header, field, room);

  /* A header may be written as a comment, as in "#OTU ID". */
  gboolean opens_comment = field == 0 && text[0] == '#' && text[1] != '\0';
  if (opens_comment)
    return text + strspn(text, "# ");

  return text;
}

guint reading_find_heading(const Reading *self, const char *heading) {
  g_return_val_if_fail(self != NULL, NO_INDEX);
  g_return_val_if_fail(heading != NULL, NO_INDEX);

  guint in_other_case = NO_INDEX;

  for (guint column = 0; column < self->table->n_columns; column++) {
    TokenText room;
    const char *text = reading_heading(self, column, &room);

    if (g_str_equal(text, heading))
      return column;
    if (in_other_case == NO_INDEX && g_ascii_strcasecmp(text, heading) == 0)
      in_other_case = column;
  }

  if (in_other_case == NO_INDEX && g_str_equal(heading, NAME_OF_SHEETS) && reading_is_of_sheets(self))
    return 0;

  return in_other_case;
}

static char *shortened(const char *text) {
  if (g_utf8_strlen(text, -1) <= LONGEST_QUOTE)
    return g_strdup(text);

  g_autofree char *start = g_utf8_substring(text, 0, LONGEST_QUOTE);
  return g_strconcat(start, "…", NULL);
}

char *reading_column_name(const Reading *self, guint column) {
  g_return_val_if_fail(self != NULL, NULL);

  TokenText room;
  const char *heading = reading_heading(self, column, &room);
  if (*heading)
    return shortened(heading);

  return g_strdup_printf(_("column %u"), cell_table_column_number(self->table, column));
}

/* Whether an option would take @heading for @column, and not for a number, a range or another column. */
static gboolean heading_identifies(const Reading *self, const char *heading, guint column) {
  if (*heading == '\0' || *heading == '-' || g_ascii_isdigit(*heading))
    return FALSE;

  return reading_find_heading(self, heading) == column;
}

char *reading_column_reference(const Reading *self, guint column) {
  g_return_val_if_fail(self != NULL, NULL);

  TokenText room;
  const char *heading = reading_heading(self, column, &room);
  if (heading_identifies(self, heading, column))
    return g_strdup(heading);

  return g_strdup_printf("%u", cell_table_column_number(self->table, column));
}

static guint find_role(const guint8 *roles, guint count, int role, guint from) {
  if (from >= count)
    return NO_INDEX;

  /* The common case needs no call. */
  if (roles[from] == role)
    return from;

  const guint8 *found = memchr(roles + from, role, count - from);
  return found ? (guint)(found - roles) : NO_INDEX;
}

guint reading_find_column(const Reading *self, ColumnRole role, guint column) {
  return find_role(self->column_roles, self->table->n_columns, role, column);
}

guint reading_count_columns(const Reading *self, ColumnRole role) {
  guint count = 0;

  for (guint column = 0; column < self->table->n_columns; column++) {
    if (self->column_roles[column] == role)
      count++;
  }

  return count;
}

guint reading_search_data_row(const Reading *self, guint row) {
  return find_role(self->row_roles, self->table->n_rows, ROW_DATA, row);
}

const char *reading_option(const Reading *self, ReadingOption option) {
  if (self->pools_by_name && option == OPTION_SAMPLE_COLUMN)
    return NULL;
  if (self->pools_by_name && option == OPTION_GROUP_BY)
    return self->options->values[OPTION_SAMPLE_COLUMN];

  return self->options->values[option];
}

gboolean reading_has_option(const Reading *self, ReadingOption option) {
  return reading_option(self, option) != NULL;
}

static gboolean option_is(const Reading *self, ReadingOption option, const char *value) {
  return g_strcmp0(self->options->values[option], value) == 0;
}

gboolean reading_wants_incidence(const Reading *self) {
  return option_is(self, OPTION_DATA, "incidence") || reading_has_option(self, OPTION_UNITS);
}

gboolean reading_wants_abundance(const Reading *self) {
  return option_is(self, OPTION_DATA, "abundance") || reading_has_option(self, OPTION_INDIVIDUALS) ||
         option_is(self, OPTION_START, "0");
}

gboolean reading_keeps_names_as_written(const Reading *self) {
  return option_is(self, OPTION_NAMES, "as-written");
}

gboolean reading_is_of_sheets(const Reading *self) {
  TokenText room;

  return option_is(self, OPTION_SHEET, ALL_SHEETS) &&
         g_str_equal(reading_heading(self, 0, &room), HEADING_OF_SHEETS);
}

void reading_warn_not_individuals(Reading *self, const char *reason) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(reason != NULL);

  Notice *warning =
      notices_warn(self->notices, "not-individuals",
                   _("%s The estimate needs counts of individuals, and would mislead here."), reason);
  notice_offer_reading(warning, OPTION_INDIVIDUALS, "");
}

/* Such as " (Depth)", or "". */
static char *heading_as_aside(const Reading *self, guint column) {
  TokenText room;
  g_autofree char *heading = shortened(reading_heading(self, column, &room));

  return *heading ? g_strdup_printf(" (%s)", heading) : g_strdup("");
}

gboolean reading_refuse_cell(Reading *self, guint row, guint column, const char *complaint, GError **error) {
  g_assert(row < self->table->n_rows);

  self->bad_row = row;
  self->bad_column = column;

  TokenText room;
  g_autofree char *text = shortened(cell_table_text(self->table, row, column, &room));
  g_autofree char *aside = heading_as_aside(self, column);

  /* Translators: the last %s is one of the sentences that begin "is a fraction", "is negative" and so on. */
  return import_refuse(error, IMPORT_ERROR_CELL, _("Line %u, column %u%s: “%s” %s"),
                       cell_table_line(self->table, row), cell_table_column_number(self->table, column),
                       aside, text, complaint);
}

static const char *why_not_a_count(const CellTable *table, guint row, guint column) {
  switch (cell_table_value(table, row, column).kind) {
  case CELL_FRACTION:
    return _("is a fraction, not a whole number. The estimate needs counts of individuals, not relative "
             "abundance, cover or biomass, and nothing is rounded.");
  case CELL_NEGATIVE:
    return _("is negative, and a count cannot be.");
  case CELL_TOO_LARGE:
    return _("is above the limit of 10¹² (1e12) for a count.");
  case CELL_OPEN:
    return _("is an open class, which only the last abundance of a frequency table can be.");
  default:
    break;
  }

  TokenText room;
  gboolean is_unsaved_formula = g_str_equal(cell_table_text(table, row, column, &room), UNSAVED_FORMULA);
  if (is_unsaved_formula)
    return _("is a formula with no saved value. Open the workbook in a spreadsheet "
             "program and save it again.");

  return _("is not a number. Correct the cell, or leave out its row or column.");
}

gboolean reading_refuse_count(Reading *self, guint row, guint column, GError **error) {
  const char *complaint = why_not_a_count(self->table, row, column);

  return reading_refuse_cell(self, row, column, complaint, error);
}

gboolean reading_refuse_without_counts(const Reading *self, GError **error) {
  if (self->table->n_rows == 0)
    return import_refuse(error, IMPORT_ERROR_NO_COUNTS, "%s", _("The file is empty."));

  guint row = reading_find_data_row(self, 0);
  if (row == NO_INDEX)
    return import_refuse(error, IMPORT_ERROR_NO_COUNTS, "%s",
                         _("The file has no data: there are no counts below its header or title."));

  return import_refuse(error, IMPORT_ERROR_NO_COUNTS,
                       _("No column of counts was found from line %u on. Unseen needs whole numbers of "
                         "individuals, or one row an individual with its species."),
                       cell_table_line(self->table, row));
}
