/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/faults.h"

#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

/* An unquoted "1,200" in a file with commas spills its last three digits past the header. */
static gboolean check_spilt_digits(const Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  const CellTable *table = reading->table;
  guint column = reading->header == NO_INDEX
                     ? NO_INDEX
                     : cell_table_width(table, reading->header) + reading->header_shift,
        first = NO_INDEX;
  if (column >= survey->n_columns || reading->column_roles[column - 1] != COLUMN_COUNTS ||
      reading->column_roles[column] == COLUMN_TOTAL || survey->columns[column].is_excluded ||
      survey->columns[column].is_chosen)
    return TRUE;
  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    const char *text = cell_table_text(table, row, column, &room);
    if (*text && (strlen(text) != 3 || strspn(text, G_CSET_DIGITS) != 3))
      return TRUE;
    first = *text ? MIN(first, row) : first;
  }
  return first == NO_INDEX ||
         reading_refuse_cell(reading, first, column,
                             _("has no heading, and looks like the end of a number that a comma cut in two. "
                               "Remove the thousands separators, or leave out this column."),
                             error);
}

/* The counts of the second list would go to the species of the first. */
static gboolean check_one_list(const Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0),
        counts = reading_find_column(reading, COLUMN_COUNTS, 0);
  if (species == NO_INDEX || counts == NO_INDEX || survey->counts_are_chosen ||
      !(survey->columns[species].meaning.some & (WORD_SPECIES | WORD_NAME)))
    return TRUE;
  guint first = survey_find(survey, survey->columns[species].meaning.whole, 0), second = NO_INDEX;
  TokenText room, other_room;
  for (guint column = counts + 1; first < counts && column + 1 < survey->n_columns; column++)
    if (!survey->columns[column].is_excluded &&
        g_str_equal(reading_heading(reading, first, &room), reading_heading(reading, column, &other_room)))
      second = column;
  if (second == NO_INDEX)
    return TRUE;
  FOR_DATA_ROWS (row, reading) {
    if (cell_table_token(reading->table, row, first) != cell_table_token(reading->table, row, second))
      return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                           _("The table has several lists of species side by side. Put one below the other, "
                             "or choose the columns of one (--species-column and --count-columns)."));
  }
  return TRUE;
}

static gboolean check_open_class(const Reading *reading, GError **error) {
  if (!reading_has_option(reading, OPTION_OPEN_LAST) || layout_has(reading->layout, LAYOUT_IS_ONE_SAMPLE))
    return TRUE;
  return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                       _("Only a frequency table or a single list of counts can have an open last class."));
}

/* An export that has lost its column of names still has one of identifiers, which all differ. */
static gboolean check_species_are_named(const Reading *reading, GError **error) {
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (species == NO_INDEX || reading_has_option(reading, OPTION_SPECIES_COLUMN))
    return TRUE;
  TokenText room;
  const char *heading = reading_heading(reading, species, &room);
  return !terms_match("occurrenceID|gbifID|observationID", heading) ||
         import_refuse(error, IMPORT_ERROR_OPTION,
                       _("No column seems to name the species, and “%s” only numbers the records. Add the "
                         "names, or choose their column (--species-column)."),
                       heading);
}

gboolean faults_check(const Survey *survey, GError **error) {
  return check_open_class(survey->reading, error) && check_spilt_digits(survey, error) &&
         check_one_list(survey, error) && check_species_are_named(survey->reading, error);
}
