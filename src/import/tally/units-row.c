/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/units-row.h"

#include "import/layouts/layout.h"
#include "import/reading/roles.h"
#include "import/recognise/known-export.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_units_row = {"units-row", N_("the values are numbers of sampling units")};

/* As Chao and her programs write the number of units. */
static const char *const symbols_of_units[] = {"T", "nT", "SU", NULL};

enum {
  FEWEST_UNITS = 2,
  /* An unlabelled row must repeat one number so often, or so large a one, that chance would not. */
  FEWEST_UNLABELLED_UNITS = 3,
  FEWEST_UNITS_OF_TWO_COLUMNS = 10,
  LONGEST_CODE = 2
};

/* The first count that is above its number of units. */
typedef struct {
  guint row; /* or NO_INDEX */
  guint column;
  gint64 largest; /* of the counts up to there */
} Excess;

/* "" when there is none. */
static const char *label_of(const Reading *reading, guint row, TokenText *room) {
  guint column = reading_find_column(reading, COLUMN_SPECIES, 0);

  if (column == NO_INDEX || cell_table_value(reading->table, row, column).kind != CELL_TEXT)
    return "";

  return cell_table_text(reading->table, row, column, room);
}

static gboolean could_count_units(const Reading *reading, guint row) {
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    CellValue value = cell_table_value(reading->table, row, column);
    if (value.kind != CELL_COUNT || value.count < FEWEST_UNITS)
      return FALSE;
  }

  return TRUE;
}

static gboolean is_short_code(const char *label) {
  return *label != '\0' && strlen(label) <= LONGEST_CODE;
}

/* Such as "T" or "plots". @next is the data row after @row. */
static gboolean is_labelled(const Reading *reading, guint row, guint next) {
  TokenText room;
  TokenText next_room;
  const char *label = label_of(reading, row, &room);
  const char *next_label = label_of(reading, next, &next_room);

  /* Among species with codes as short, "T" is one more. */
  if (strlen(label) <= LONGEST_CODE && is_short_code(next_label))
    return FALSE;
  if (g_strv_contains(symbols_of_units, label))
    return TRUE;

  return (words_meaning(label).whole & (WORD_SAMPLE | WORD_SAMPLE_COUNT)) != 0;
}

/* It is the @first data row, or was set aside above it as describing the samples. */
static guint find_labelled(const Reading *reading, guint first) {
  guint below_header = reading->header == NO_INDEX ? 0 : reading->header + 1;

  for (guint row = below_header; row <= first; row++) {
    guint next = reading_find_data_row(reading, row + 1);
    gboolean is_taken = roles_row_is_chosen(reading, row) || reading->row_roles[row] == ROW_GROUP;

    if (next == NO_INDEX || is_taken)
      continue;
    if (is_labelled(reading, row, next) && could_count_units(reading, row))
      return row;
  }

  return NO_INDEX;
}

static gboolean repeats_one_number(const Reading *reading, guint row) {
  guint n_columns = reading_count_columns(reading, COLUMN_COUNTS);
  if (n_columns < 2)
    return FALSE;

  guint first_column = reading_find_column(reading, COLUMN_COUNTS, 0);
  gint64 units = cell_table_value(reading->table, row, first_column).count;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (cell_table_value(reading->table, row, column).count != units)
      return FALSE;
  }

  gint64 fewest = n_columns == 2 ? FEWEST_UNITS_OF_TWO_COLUMNS : FEWEST_UNLABELLED_UNITS;
  return units >= fewest;
}

/* Whether the @first data row gives units by its numbers alone. */
static gboolean fits_without_label(const Reading *reading, guint first) {
  if (!layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS) || roles_row_is_chosen(reading, first))
    return FALSE;
  if (reading_find_data_row(reading, first + 1) == NO_INDEX)
    return FALSE;
  if (!repeats_one_number(reading, first))
    return FALSE;

  TokenText room;
  return !words_look_binomial(label_of(reading, first, &room));
}

static gboolean is_doubtful(const Reading *reading, guint row, gboolean has_label) {
  TokenText room;
  const char *label = label_of(reading, row, &room);

  /* A row with a name of its own could be a species. */
  if (!has_label)
    return *label != '\0';

  /* "Plot" above numbers that differ could number the plots. */
  guint meaning = words_meaning(label).whole;
  gboolean is_plural = (meaning & WORD_SAMPLE_COUNT) || g_str_has_suffix(label, "s");
  gboolean names_one_sample = (meaning & WORD_SAMPLE) && !is_plural;

  return names_one_sample && !repeats_one_number(reading, row);
}

static Excess find_excess(const Reading *reading, guint units_row) {
  const CellTable *table = reading->table;
  gint64 largest = 0;

  FOR_DATA_ROWS (row, reading) {
    FOR_STORED_CELLS (cell, table, row) {
      if (row == units_row || reading->column_roles[cell->column] != COLUMN_COUNTS)
        continue;

      gint64 count = cell_table_token_value(table, cell->token).count;
      gint64 units = cell_table_value(table, units_row, cell->column).count;

      largest = MAX(largest, count);
      if (count > units)
        return (Excess){.row = row, .column = cell->column, .largest = largest};
    }
  }

  return (Excess){.row = NO_INDEX, .column = NO_INDEX, .largest = largest};
}

/* Fails if the user chose incidence, and otherwise warns. */
static gboolean report_excess(Reading *reading, guint units_row, Excess excess, GError **error) {
  guint line = cell_table_line(reading->table, units_row);

  if (reading_wants_incidence(reading)) {
    g_autofree char *complaint = g_strdup_printf(
        _("is more than the number of sampling units on line %u. Correct it, or leave out that line."), line);
    return reading_refuse_cell(reading, excess.row, excess.column, complaint, error);
  }

  g_autofree char *reason = g_strdup_printf(
      _("Line %u seems to give numbers of sampling units above incidence frequencies, but a count on line %u "
        "is larger."),
      line, cell_table_line(reading->table, excess.row));
  reading_warn_not_individuals(reading, reason);

  return TRUE;
}

/* Takes @row as the row of units, if the counts below it bear that out. */
static gboolean consider_row(Reading *reading, guint row, gboolean has_label, GError **error) {
  Excess excess = find_excess(reading, row);

  if (excess.row != NO_INDEX) {
    if (has_label)
      return report_excess(reading, row, excess, error);

    return TRUE;
  }

  /* Above nothing but presences, the row numbers the plots. */
  gboolean was_set_aside = row != reading_find_data_row(reading, 0);
  if (was_set_aside && excess.largest <= 1 && layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return TRUE;

  if (is_doubtful(reading, row, has_label) && !reading_wants_incidence(reading)) {
    reading_warn_not_individuals(
        reading, _("The first row looks like the number of sampling units above incidence frequencies."));
    return TRUE;
  }

  reading->units_row = row;
  roles_set_row(reading, row, ROW_IGNORED, &rule_units_row);

  return TRUE;
}

static gboolean has_species_in_rows(const Reading *reading) {
  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return TRUE;

  return layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) &&
         reading_count_columns(reading, COLUMN_COUNTS) == 1;
}

gboolean units_row_is_likely(const Reading *reading, guint first) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (!has_species_in_rows(reading))
    return FALSE;

  TokenText room;
  gboolean is_named = g_strv_contains(symbols_of_units, label_of(reading, first, &room));

  return (is_named || fits_without_label(reading, first)) && find_excess(reading, first).row == NO_INDEX;
}

gboolean units_row_find(Reading *reading, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (reading->known || reading_wants_abundance(reading) || !has_species_in_rows(reading))
    return TRUE;

  guint first = reading_find_data_row(reading, 0);
  if (first == NO_INDEX)
    return TRUE;

  guint labelled = find_labelled(reading, first);
  if (labelled != NO_INDEX)
    return consider_row(reading, labelled, TRUE, error);
  if (fits_without_label(reading, first))
    return consider_row(reading, first, FALSE, error);

  return TRUE;
}

GArray *units_row_sizes(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, NULL);
  g_return_val_if_fail(reading->units_row != NO_INDEX, NULL);

  if (reading->known)
    return reading->known->unit_sizes(reading);

  GArray *sizes = g_array_new(FALSE, FALSE, sizeof(gint64));

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gint64 units = cell_table_value(reading->table, reading->units_row, column).count;
    g_array_append_val(sizes, units);
  }

  return sizes;
}
