/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/incidence.h"

#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/tally/presences.h"
#include "import/tally/units-row.h"

#include <glib/gi18n.h>

enum {
  MOST_STORED_UNITS = 100000
};

/* 0 when the user gave none. */
static gint64 chosen_units(const Reading *reading) {
  const char *text = reading->options->values[OPTION_UNITS];

  return text ? g_ascii_strtoll(text, NULL, 10) : 0;
}

gboolean incidence_check_options(const Reading *reading, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (reading_wants_incidence(reading) && reading_wants_abundance(reading))
    return import_refuse(
        error, IMPORT_ERROR_OPTION, "%s",
        _("The data cannot be both incidences (--data incidence, --units) and counts (--data "
          "abundance, --individuals, --start 0). Choose one."));

  return TRUE;
}

/* The column that names a single plot has no role. */
static gboolean has_sample_heading(const Reading *reading) {
  guint first_row = reading_find_data_row(reading, 0);

  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    TokenText room;
    const char *heading = reading_heading(reading, column, &room);

    if (words_meaning(heading).whole != WORD_SAMPLE)
      continue;
    if (cell_table_value(reading->table, first_row, column).kind == CELL_TEXT)
      return TRUE;
  }

  return FALSE;
}

/* Whether the table says which unit each value is from. */
static gboolean lists_units(const Tally *tally) {
  const Reading *reading = tally->reading;

  if (reading->units_row != NO_INDEX)
    return FALSE;
  if (tally->sample_of_unit->len > 1 || reading->options->is_of_part)
    return TRUE;

  return reading_find_column(reading, COLUMN_SAMPLE, 0) != NO_INDEX || has_sample_heading(reading);
}

void incidence_add_empty_units(Tally *tally) {
  g_return_if_fail(tally != NULL);

  if (tally->sample_of_unit->len < 2 || !lists_units(tally))
    return;

  gint64 units = chosen_units(tally->reading);
  if (units > MOST_STORED_UNITS)
    return;

  while (tally->sample_of_unit->len < units)
    tally_add_unit(tally, "", NO_INDEX);
}

static gint64 largest_count(const Tally *tally, const CountMatrix *matrix) {
  gint64 largest = tally->open_from;

  for (guint i = 0; i < tally->classes->len; i++) {
    FrequencyClass class = g_array_index(tally->classes, FrequencyClass, i);
    if (class.species > 0)
      largest = MAX(largest, class.abundance);
  }

  if (!matrix)
    return largest;

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      largest = MAX(largest, cell.count);
    }
  }

  return largest;
}

/* Each cell may be within its number of units, and the sum of a repeated species above it. */
static gboolean check_sums(const GArray *sizes, const CountMatrix *matrix, GError **error) {
  if (!matrix)
    return TRUE;

  for (guint unit = 0; unit < MIN(sizes->len, count_matrix_n_units(matrix)); unit++) {
    gint64 size = g_array_index(sizes, gint64, unit);

    FOR_UNIT_CELLS (cell, matrix, unit) {
      if (cell.count > size)
        return import_refuse(
            error, IMPORT_ERROR_FORMAT,
            _("The counts of one species add up to %1$lld, in a sample of only %2$lld sampling "
              "units. List each species once."),
            (long long)cell.count, (long long)size);
    }
  }

  return TRUE;
}

static gboolean take_units_row(Incidence *self, const Reading *reading, const CountMatrix *matrix,
                               GError **error) {
  *self = (Incidence){.form = INCIDENCE_FREQUENCIES, .sizes = units_row_sizes(reading)};
  for (guint i = 0; i < self->sizes->len; i++)
    self->units += g_array_index(self->sizes, gint64, i);

  gint64 chosen = chosen_units(reading);
  if (chosen != 0 && chosen != self->units)
    return import_refuse(
        error, IMPORT_ERROR_OPTION,
        _("Line %1$u gives %2$lld sampling units in all, and --units gives %3$lld. Leave out "
          "one of them."),
        cell_table_line(reading->table, reading->units_row), (long long)self->units, (long long)chosen);

  return check_sums(self->sizes, matrix, error);
}

static gboolean take_presences(Incidence *self, const Reading *reading, const CountMatrix *matrix,
                               GError **error) {
  gint64 listed = count_matrix_n_units(matrix);
  gint64 chosen = chosen_units(reading);

  if (chosen != 0 && chosen < listed)
    return import_refuse(error, IMPORT_ERROR_OPTION,
                         _("The table has %1$lld sampling units, more than the %2$lld that --units gives."),
                         (long long)listed, (long long)chosen);

  *self = (Incidence){.form = INCIDENCE_PRESENCES, .units = MAX(listed, chosen)};
  return TRUE;
}

static gboolean take_frequencies(Incidence *self, const Tally *tally, const CountMatrix *matrix,
                                 GError **error) {
  gint64 units = chosen_units(tally->reading);
  if (units == 0)
    return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                         _("The file does not say how many sampling units were searched. Give their number "
                           "(--units), or choose the column that names them (--sample-column)."));

  gint64 largest = largest_count(tally, matrix);
  if (largest > units)
    return import_refuse(error, IMPORT_ERROR_OPTION,
                         _("A species cannot be found in %1$lld sampling units when --units gives only "
                           "%2$lld."),
                         (long long)largest, (long long)units);

  *self = (Incidence){.form = INCIDENCE_FREQUENCIES, .units = units};
  return TRUE;
}

/* For data that the user says are incidences: whether each count is a number of sampling units. */
static gboolean holds_frequencies(const Tally *tally, const CountMatrix *matrix) {
  /* A frequency table has no matrix, and so no units of its own, whatever its other columns say. */
  if (!matrix)
    return TRUE;
  if (count_matrix_n_units(matrix) != 1)
    return FALSE;

  return chosen_units(tally->reading) > 0 || !lists_units(tally);
}

static gboolean choose_form(Incidence *self, const Tally *tally, const CountMatrix *matrix, GError **error) {
  const Reading *reading = tally->reading;

  if (reading->units_row != NO_INDEX)
    return take_units_row(self, reading, matrix, error);

  if (reading_wants_incidence(reading)) {
    if (holds_frequencies(tally, matrix))
      return take_frequencies(self, tally, matrix, error);

    return take_presences(self, reading, matrix, error);
  }

  if (!matrix || reading_wants_abundance(reading))
    return TRUE;
  if (presences_are_likely(reading, matrix))
    return take_presences(self, reading, matrix, error);

  return TRUE;
}

static char *explain_frequencies(const Incidence *self, const Reading *reading) {
  if (!self->sizes)
    return g_strdup(_("Each count was taken as the number of sampling units that held the species."));

  if (reading->known)
    return g_strdup(_("The first number of each list was taken as its number of sampling units, and each of "
                      "the others as the number of units that held a species."));

  return g_strdup_printf(_("Line %u gives the number of sampling units. Each count below it was taken as "
                           "the number of units that held the species."),
                         cell_table_line(reading->table, reading->units_row));
}

static char *explain_presences(const Reading *reading) {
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

static void note_form(const Incidence *self, Reading *reading) {
  /* A record needs no count to be a presence. */
  if (layout_has(reading->layout, LAYOUT_COUNTS_ROWS)) {
    const Notice *blanks = notices_find(reading->notices, "blanks");
    g_ptr_array_remove(reading->notices, (gpointer)blanks);
  }

  g_autofree char *message =
      self->form == INCIDENCE_FREQUENCIES ? explain_frequencies(self, reading) : explain_presences(reading);
  Notice *note = notices_note(reading->notices, "incidence", "%s", message);

  gboolean could_be_counts = !reading_wants_incidence(reading) && !reading->reads_marks;
  if (could_be_counts)
    notice_offer_reading(note, OPTION_DATA, "abundance");
}

gboolean incidence_decide(Incidence *self, const Tally *tally, const CountMatrix *matrix, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(tally != NULL, FALSE);

  if (!choose_form(self, tally, matrix, error))
    return FALSE;

  if (self->form == INCIDENCE_FREQUENCIES && tally->uncounted_row != NO_INDEX)
    return reading_refuse_cell(tally->reading, tally->uncounted_row, tally->uncounted_column,
                               _("is not a whole number of sampling units."), error);

  if (self->form != INCIDENCE_NONE)
    note_form(self, tally->reading);

  return TRUE;
}

void incidence_clear(Incidence *self) {
  g_clear_pointer(&self->sizes, g_array_unref);
}
