/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/units-row.h"

#include "import/layouts/layout.h"
#include "import/reading/roles.h"
#include "import/recognise/known-export.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_units_row = {"units-row", N_("the values are numbers of sampling units")};

enum {
  /* An unlabelled row must repeat one number so often, or so large a one, that chance would not. */
  FEWEST_UNLABELLED_UNITS = 3,
  FEWEST_UNITS_OF_TWO_COLUMNS = 10,
  LONGEST_CODE = 2
};

typedef struct {
  guint row, column; /* of the first count above its number of units, or NO_INDEX */
  gint64 largest;
} Excess;

static const char *label_of(const Reading *reading, guint row, TokenText *room) {
  guint column = reading_find_column(reading, COLUMN_SPECIES, 0);
  gboolean is_named = column != NO_INDEX && cell_table_value(reading->table, row, column).kind == CELL_TEXT;
  return is_named ? cell_table_text(reading->table, row, column, room) : "";
}

static gboolean could_count_units(const Reading *reading, guint row) {
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    CellValue value = cell_table_value(reading->table, row, column);
    if (value.kind != CELL_COUNT || value.count < 2)
      return FALSE;
  }
  return TRUE;
}

/* "T" in Chao's notation, or "plots". Among species with codes as short, "T" is one more. */
static gboolean is_labelled(const Reading *reading, guint row, guint next) {
  TokenText room, next_room;
  const char *label = label_of(reading, row, &room), *next_label = label_of(reading, next, &next_room);
  if (strlen(label) <= LONGEST_CODE && *next_label && strlen(next_label) <= LONGEST_CODE)
    return FALSE;
  return g_strv_contains((const char *const[]){"T", "nT", "SU", NULL}, label) ||
         (words_meaning(label).whole & (WORD_SAMPLE | WORD_SAMPLE_COUNT));
}

/* It is the first data row, or was set aside above it as describing the samples. */
static guint find_labelled(const Reading *reading, guint first) {
  for (guint row = reading->header == NO_INDEX ? 0 : reading->header + 1; row <= first; row++) {
    guint next = reading_find_data_row(reading, row + 1);
    if (next != NO_INDEX && !roles_row_is_chosen(reading, row) && reading->row_roles[row] != ROW_GROUP &&
        is_labelled(reading, row, next) && could_count_units(reading, row))
      return row;
  }
  return NO_INDEX;
}

static gboolean repeats_one_number(const Reading *reading, guint row) {
  guint n_columns = reading_count_columns(reading, COLUMN_COUNTS);
  gint64 units = cell_table_value(reading->table, row, reading_find_column(reading, COLUMN_COUNTS, 0)).count;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (cell_table_value(reading->table, row, column).count != units)
      return FALSE;
  }
  return n_columns >= 2 && units >= (n_columns == 2 ? FEWEST_UNITS_OF_TWO_COLUMNS : FEWEST_UNLABELLED_UNITS);
}

static guint find_unlabelled(const Reading *reading, guint first) {
  TokenText room;
  gboolean fits = layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS) &&
                  !roles_row_is_chosen(reading, first) &&
                  reading_find_data_row(reading, first + 1) != NO_INDEX &&
                  repeats_one_number(reading, first) && !words_look_binomial(label_of(reading, first, &room));
  return fits ? first : NO_INDEX;
}

/* A row with a name of its own could be a species, and "Plot" above numbers that differ could number them. */
static gboolean is_doubtful(const Reading *reading, guint row, gboolean has_label) {
  TokenText room;
  const char *label = label_of(reading, row, &room);
  if (!has_label)
    return *label != '\0';
  guint meaning = words_meaning(label).whole;
  gboolean is_singular =
      (meaning & WORD_SAMPLE) && !(meaning & WORD_SAMPLE_COUNT) && !g_str_has_suffix(label, "s");
  return is_singular && !repeats_one_number(reading, row);
}

static Excess find_excess(const Reading *reading, guint units_row) {
  const CellTable *table = reading->table;
  Excess excess = {NO_INDEX, NO_INDEX, 0};
  FOR_DATA_ROWS (row, reading) {
    FOR_STORED_CELLS (cell, table, row) {
      if (row == units_row || reading->column_roles[cell->column] != COLUMN_COUNTS)
        continue;
      gint64 count = cell_table_token_value(table, cell->token).count;
      excess.largest = MAX(excess.largest, count);
      if (count > cell_table_value(table, units_row, cell->column).count)
        return (Excess){row, cell->column, excess.largest};
    }
  }
  return excess;
}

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

gboolean units_row_find(Reading *reading, GError **error) {
  guint first = reading_find_data_row(reading, 0);
  gboolean has_species_in_rows = layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS) ||
                                 (layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) &&
                                  reading_count_columns(reading, COLUMN_COUNTS) == 1);
  if (reading->known || !has_species_in_rows || first == NO_INDEX || reading_wants_abundance(reading))
    return TRUE;

  guint labelled = find_labelled(reading, first);
  guint row = labelled != NO_INDEX ? labelled : find_unlabelled(reading, first);
  if (row == NO_INDEX)
    return TRUE;
  Excess excess = find_excess(reading, row);
  if (excess.row != NO_INDEX)
    return labelled == NO_INDEX || report_excess(reading, row, excess, error);
  /* Above nothing but presences, the row numbers the plots. */
  if (excess.largest <= 1 && row != first && layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return TRUE;
  if (is_doubtful(reading, row, labelled != NO_INDEX) && !reading_wants_incidence(reading)) {
    reading_warn_not_individuals(
        reading, _("The first row looks like the number of sampling units above incidence frequencies."));
    return TRUE;
  }
  reading->units_row = row;
  roles_set_row(reading, row, ROW_IGNORED, &rule_units_row);
  return TRUE;
}

GArray *units_row_sizes(const Reading *reading) {
  if (reading->known)
    return reading->known->unit_sizes(reading);
  GArray *sizes = g_array_new(FALSE, FALSE, sizeof(gint64));
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gint64 units = cell_table_value(reading->table, reading->units_row, column).count;
    g_array_append_val(sizes, units);
  }
  return sizes;
}
