/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/faults.h"

#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  DIGITS_IN_GROUP = 3
};

static gboolean check_open_class(const Reading *reading, GError **error) {
  if (!reading_has_option(reading, OPTION_OPEN_LAST) || layout_has(reading->layout, LAYOUT_IS_ONE_SAMPLE))
    return TRUE;

  return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                       _("Only a frequency table or a single list of counts can have an open last class."));
}

/* The column just past the header, if it follows counts and nothing explains it. Otherwise NO_INDEX. */
static guint find_unheaded_column(const Survey *survey) {
  const Reading *reading = survey->reading;
  if (reading->header == NO_INDEX)
    return NO_INDEX;

  guint column = cell_table_width(reading->table, reading->header) + reading->header_shift;
  if (column >= survey->n_columns || reading->column_roles[column - 1] != COLUMN_COUNTS)
    return NO_INDEX;

  gboolean is_settled_by_user = survey->columns[column].is_excluded || survey->columns[column].is_chosen;
  if (is_settled_by_user || reading->column_roles[column] == COLUMN_TOTAL)
    return NO_INDEX;

  return column;
}

static gboolean is_group_of_digits(const char *text) {
  return strlen(text) == DIGITS_IN_GROUP && strspn(text, G_CSET_DIGITS) == DIGITS_IN_GROUP;
}

/* An unquoted "1,200" in a file with commas spills its last three digits past the header. */
static gboolean check_spilt_digits(const Survey *survey, GError **error) {
  guint column = find_unheaded_column(survey);
  if (column == NO_INDEX)
    return TRUE;

  Reading *reading = survey->reading;
  guint first_spill = NO_INDEX;

  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    const char *text = cell_table_text(reading->table, row, column, &room);
    if (*text == '\0')
      continue;

    if (!is_group_of_digits(text))
      return TRUE;

    first_spill = MIN(first_spill, row);
  }

  if (first_spill == NO_INDEX)
    return TRUE;

  return reading_refuse_cell(reading, first_spill, column,
                             _("has no heading, and looks like the end of a number that a comma cut in two. "
                               "Remove the thousands separators, or leave out this column."),
                             error);
}

/* The last column after @counts that is headed like @names and has room for counts after it, or NO_INDEX. */
static guint find_second_list(const Survey *survey, guint names, guint counts) {
  TokenText room;
  const char *heading = reading_heading(survey->reading, names, &room);
  guint second = NO_INDEX;

  for (guint column = counts + 1; column + 1 < survey->n_columns; column++) {
    if (survey->columns[column].is_excluded)
      continue;

    TokenText other_room;
    if (g_str_equal(heading, reading_heading(survey->reading, column, &other_room)))
      second = column;
  }

  return second;
}

static gboolean columns_agree(const Reading *reading, guint column, guint other) {
  FOR_DATA_ROWS (row, reading) {
    if (cell_table_token(reading->table, row, column) != cell_table_token(reading->table, row, other))
      return FALSE;
  }

  return TRUE;
}

/* The counts of the second list would go to the species of the first. */
static gboolean check_one_list(const Survey *survey, GError **error) {
  const Reading *reading = survey->reading;
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  guint counts = reading_find_column(reading, COLUMN_COUNTS, 0);
  if (species == NO_INDEX || counts == NO_INDEX || survey->counts_are_chosen)
    return TRUE;

  Meaning meaning = survey->columns[species].meaning;
  if (!(meaning.some & (WORD_SPECIES | WORD_NAME)))
    return TRUE;

  guint first = survey_find(survey, meaning.whole, 0);
  if (first == NO_INDEX || first >= counts)
    return TRUE;

  guint second = find_second_list(survey, first, counts);
  if (second == NO_INDEX || columns_agree(reading, first, second))
    return TRUE;

  return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                       _("The table has several lists of species side by side. Put one below the other, "
                         "or choose the columns of one (--species-column and --count-columns)."));
}

/* An export that has lost its column of names still has one of identifiers, which all differ. */
static gboolean check_species_are_named(const Reading *reading, GError **error) {
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (species == NO_INDEX || reading_has_option(reading, OPTION_SPECIES_COLUMN))
    return TRUE;

  TokenText room;
  const char *heading = reading_heading(reading, species, &room);
  if (!terms_match("occurrenceID|gbifID|observationID", heading))
    return TRUE;

  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("No column seems to name the species, and “%s” only numbers the records. Add the "
                         "names, or choose their column (--species-column)."),
                       heading);
}

gboolean faults_check(const Survey *survey, GError **error) {
  g_return_val_if_fail(survey != NULL, FALSE);

  if (!check_open_class(survey->reading, error))
    return FALSE;

  if (!check_spilt_digits(survey, error))
    return FALSE;

  if (!check_one_list(survey, error))
    return FALSE;

  return check_species_are_named(survey->reading, error);
}
