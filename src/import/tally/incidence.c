/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/incidence.h"

#include "import/cells/marks.h"
#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/tally/units-row.h"

#include <glib/gi18n.h>

enum {
  /* Fewer ones could be individuals. */
  FEWEST_PRESENCES = 6,
  /* Individuals that should repeat a species within a site so often fail to once in twenty times. */
  TELLING_REPEATS = 3,
  MOST_STORED_UNITS = 100000
};

/* 0 when the user gave none. */
static gint64 chosen_units(const Reading *reading) {
  const char *text = reading->options->values[OPTION_UNITS];
  return text ? g_ascii_strtoll(text, NULL, 10) : 0;
}

gboolean incidence_check_options(const Reading *reading, GError **error) {
  if (!reading_wants_incidence(reading) || !reading_wants_abundance(reading))
    return TRUE;
  return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                       _("The data cannot be both incidences (--data incidence, --units) and counts (--data "
                         "abundance, --individuals, --start 0). Choose one."));
}

/* The column that names a single plot has no role. */
static gboolean has_sample_heading(const Reading *reading) {
  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    TokenText room;
    guint row = reading_find_data_row(reading, 0);
    if (words_meaning(reading_heading(reading, column, &room)).whole != WORD_SAMPLE)
      continue;
    if (cell_table_value(reading->table, row, column).kind == CELL_TEXT)
      return TRUE;
  }
  return FALSE;
}

/* Whether the table says which unit each value is from. */
static gboolean lists_units(const Tally *tally) {
  const Reading *reading = tally->reading;
  if (reading->units_row != NO_INDEX)
    return FALSE;
  return tally->sample_of_unit->len > 1 || reading_find_column(reading, COLUMN_SAMPLE, 0) != NO_INDEX ||
         has_sample_heading(reading);
}

void incidence_add_empty_units(Tally *tally) {
  gint64 units = chosen_units(tally->reading);
  if (tally->sample_of_unit->len < 2 || !lists_units(tally) || units > MOST_STORED_UNITS)
    return;
  while (tally->sample_of_unit->len < units)
    tally_add_unit(tally, "", NO_INDEX);
}

/* The number of its cells if all are 1, and otherwise 0. */
static gint64 count_presences(const CountMatrix *matrix) {
  gint64 presences = 0;
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    if (count_matrix_unit_total(matrix, unit) != count_matrix_unit_richness(matrix, unit))
      return 0;
    presences += count_matrix_unit_richness(matrix, unit);
  }
  return presences;
}

/* The pairs of records that would share both unit and species, were they individuals placed at random. */
static double expected_repeats(const CountMatrix *matrix) {
  g_autofree guint *found = g_new0(guint, count_matrix_n_species(matrix) + 1);
  double records = 0, same_unit = 0, same_species = 0;
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    double richness = count_matrix_unit_richness(matrix, unit);
    records += richness;
    same_unit += richness * (richness - 1) / 2;
    FOR_UNIT_CELLS (cell, matrix, unit) {
      same_species += found[cell.species]++;
    }
  }
  return same_unit * same_species / (records * (records - 1) / 2);
}

/* By a count, or by a measurement of a body. */
static gboolean speaks_of_individuals(const Reading *reading) {
  for (guint column = 0; column < reading->table->n_columns; column++) {
    TokenText room;
    if (reading->column_roles[column] == COLUMN_IGNORED &&
        (words_meaning(reading_heading(reading, column, &room)).whole & WORD_BODY))
      return TRUE;
  }
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    FOR_DATA_ROWS (row, reading) {
      if (cell_table_value(reading->table, row, column).count > 0)
        return TRUE;
    }
  }
  return FALSE;
}

static gboolean looks_like_presences(const Reading *reading, const CountMatrix *matrix) {
  if (!matrix || count_matrix_n_units(matrix) < 2 || reading_wants_abundance(reading))
    return FALSE;
  gint64 presences = count_presences(matrix);
  if (presences < (reading->reads_marks ? 1 : FEWEST_PRESENCES))
    return FALSE;
  if (layout_has(reading->layout, LAYOUT_COUNTS_ROWS))
    return !speaks_of_individuals(reading) && expected_repeats(matrix) >= TELLING_REPEATS;
  /* With one row a sample, a column of ones counts individuals. */
  return !layout_has(reading->layout, LAYOUT_REPEATS_SPECIES) || presences > count_matrix_n_units(matrix);
}

static gint64 largest_count(const Tally *tally, const CountMatrix *matrix) {
  gint64 largest = tally->open_from;
  for (guint i = 0; i < tally->classes->len; i++) {
    FrequencyClass class = g_array_index(tally->classes, FrequencyClass, i);
    largest = class.species > 0 ? MAX(largest, class.abundance) : largest;
  }
  for (guint unit = 0; matrix && unit < count_matrix_n_units(matrix); unit++)
    FOR_UNIT_CELLS (cell, matrix, unit) {
      largest = MAX(largest, cell.count);
    }
  return largest;
}

static gboolean take_units_row(Incidence *self, const Reading *reading, GError **error) {
  *self = (Incidence){INCIDENCE_FREQUENCIES, 0, units_row_sizes(reading)};
  for (guint i = 0; i < self->sizes->len; i++)
    self->units += g_array_index(self->sizes, gint64, i);
  if (chosen_units(reading) == 0 || chosen_units(reading) == self->units)
    return TRUE;
  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("Line %1$u gives %2$lld sampling units in all, and --units gives %3$lld. Leave out "
                         "one of them."),
                       cell_table_line(reading->table, reading->units_row), (long long)self->units,
                       (long long)chosen_units(reading));
}

/* Each cell may be within its number of units, and the sum of a repeated species above it. */
static gboolean check_sums(const GArray *sizes, const CountMatrix *matrix, GError **error) {
  for (guint unit = 0; matrix && unit < MIN(sizes->len, count_matrix_n_units(matrix)); unit++)
    FOR_UNIT_CELLS (cell, matrix, unit) {
      gint64 size = g_array_index(sizes, gint64, unit);
      if (cell.count > size)
        return import_refuse(
            error, IMPORT_ERROR_FORMAT,
            _("The counts of one species add up to %1$lld, in a sample of only %2$lld sampling "
              "units. List each species once."),
            (long long)cell.count, (long long)size);
    }
  return TRUE;
}

static gboolean take_presences(Incidence *self, const Reading *reading, const CountMatrix *matrix,
                               GError **error) {
  gint64 listed = count_matrix_n_units(matrix), chosen = chosen_units(reading);
  *self = (Incidence){INCIDENCE_PRESENCES, MAX(listed, chosen), NULL};
  if (chosen == 0 || chosen >= listed)
    return TRUE;
  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("The table has %1$lld sampling units, more than the %2$lld that --units gives."),
                       (long long)listed, (long long)chosen);
}

static gboolean take_frequencies(Incidence *self, const Tally *tally, const CountMatrix *matrix,
                                 GError **error) {
  gint64 units = chosen_units(tally->reading), largest = largest_count(tally, matrix);
  *self = (Incidence){INCIDENCE_FREQUENCIES, units, NULL};
  if (units == 0)
    return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                         _("The file does not say how many sampling units were searched. Give their number "
                           "(--units), or choose the column that names them (--sample-column)."));
  if (largest > units)
    return import_refuse(error, IMPORT_ERROR_OPTION,
                         _("A species cannot be found in %1$lld sampling units when --units gives only "
                           "%2$lld."),
                         (long long)largest, (long long)units);
  return TRUE;
}

static char *explain(const Incidence *self, const Reading *reading) {
  if (self->sizes && reading->known)
    return g_strdup(_("The first number of each list was taken as its number of sampling units, and each of "
                      "the others as the number of units that held a species."));
  if (self->sizes)
    return g_strdup_printf(_("Line %u gives the number of sampling units. Each count below it was taken as "
                             "the number of units that held the species."),
                           cell_table_line(reading->table, reading->units_row));
  if (self->form == INCIDENCE_FREQUENCIES)
    return g_strdup(_("Each count was taken as the number of sampling units that held the species."));
  if (reading_has_option(reading, OPTION_UNITS))
    return g_strdup(_("Each sample was taken as one sampling unit, and any value above 0 as a presence. "
                      "Units that the table does not list were taken as empty."));
  if (reading_wants_incidence(reading))
    return g_strdup(_("Each sample was taken as one sampling unit, and any value above 0 as a presence."));
  if (layout_has(reading->layout, LAYOUT_COUNTS_ROWS))
    return g_strdup(_("No species is listed twice in a sample, so the rows were taken as presences in "
                      "sampling units, not as individuals."));
  return g_strdup(_("The table holds only presences and absences, so each sample was taken as one sampling "
                    "unit."));
}

static void note(const Incidence *self, Reading *reading) {
  /* A record needs no count to be a presence. */
  if (layout_has(reading->layout, LAYOUT_COUNTS_ROWS))
    g_ptr_array_remove(reading->notices, (gpointer)notices_find(reading->notices, "blanks"));
  g_autofree char *message = explain(self, reading);
  Notice *notice = notices_note(reading->notices, "incidence", "%s", message);
  if (!reading_wants_incidence(reading) && !reading->reads_marks)
    notice_offer_reading(notice, OPTION_DATA, "abundance");
}

static gboolean choose_form(Incidence *self, const Tally *tally, const CountMatrix *matrix, GError **error) {
  const Reading *reading = tally->reading;
  if (reading->units_row != NO_INDEX)
    return take_units_row(self, reading, error) && check_sums(self->sizes, matrix, error);
  if (!reading_wants_incidence(reading))
    return !looks_like_presences(reading, matrix) || take_presences(self, reading, matrix, error);
  /* A frequency table has no matrix, and so no units of its own, whatever its other columns say. */
  if (!matrix || (count_matrix_n_units(matrix) == 1 && (chosen_units(reading) > 0 || !lists_units(tally))))
    return take_frequencies(self, tally, matrix, error);
  return take_presences(self, reading, matrix, error);
}

gboolean incidence_decide(Incidence *self, const Tally *tally, const CountMatrix *matrix, GError **error) {
  if (!choose_form(self, tally, matrix, error))
    return FALSE;
  if (self->form == INCIDENCE_FREQUENCIES && tally->uncounted_row != NO_INDEX)
    return reading_refuse_cell(tally->reading, tally->uncounted_row, tally->uncounted_column,
                               _("is not a whole number of sampling units."), error);
  if (self->form != INCIDENCE_NONE)
    note(self, tally->reading);
  return TRUE;
}

void incidence_clear(Incidence *self) {
  g_clear_pointer(&self->sizes, g_array_unref);
}

static gboolean refused_a_presence(const Reading *reading) {
  if (reading->bad_row == NO_INDEX)
    return FALSE;
  TokenText room;
  return cell_table_value(reading->table, reading->bad_row, reading->bad_column).kind == CELL_FRACTION ||
         marks_say_present(cell_table_text(reading->table, reading->bad_row, reading->bad_column, &room),
                           MARKS_SIGNS | MARKS_COVER);
}

void incidence_offer(Reading *reading) {
  gboolean has_units = layout_has(reading->layout, LAYOUT_IS_MATRIX) ||
                       reading_find_column(reading, COLUMN_SAMPLE, 0) != NO_INDEX;
  if (!has_units || reading_wants_incidence(reading) || reading_wants_abundance(reading))
    return;
  if (refused_a_presence(reading) || notices_find(reading->notices, "not-individuals"))
    notice_offer_reading(notices_note(reading->notices, "presences", "%s",
                                      _("The values can be used as presences in sampling units, which need "
                                        "no counts of individuals.")),
                         OPTION_DATA, "incidence");
}
