/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/from-lists.h"

#include "import/reading/roles.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/quantities.h"
#include "import/tally/from-matrices.h"
#include "import/tally/list-units.h"

#include <glib/gi18n.h>

static const RoleRule rule_names_no_species = {"no-species", N_("no species is named there"),
                                               .loses_finds = TRUE, .adds_nothing = TRUE};
const RoleRule rule_count_is_blank = {"blank-count", N_("the count is blank"), .adds_nothing = TRUE};

typedef enum {
  ROW_LIST_ABUNDANCES,
  ROW_LIST_LONG,
  ROW_LIST_RECORDS,
} RowListKind;

/* A plot whose every species was absent was still searched. */
static void note_absences(const Reading *reading, ListUnits *units) {
  if (units->tally->keys.n_fields == 0)
    return;
  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (reading->row_roles[row] != ROW_IGNORED || !export_row_shows_search(reading, row))
      continue;
    list_units_move_to(units, row);
    list_units_note_empty(units);
  }
}

typedef struct {
  Tally *tally;
  RowListKind kind;
  guint counts, spare_counts; /* columns, or NO_INDEX. The second stands in where the first is blank. */
  gboolean adds_columns;      /* the user chose several, such as males and females */
  ListUnits units;
  Quantities quantities;
  guint n_unnamed, n_assumed;
} Collector;

/* Darwin Core's individualCount comes before its organismQuantity, wherever it stands. */
static void find_counts(Collector *self, const Reading *reading) {
  guint first = reading_find_column(reading, COLUMN_COUNTS, 0);
  guint second = first == NO_INDEX ? NO_INDEX : reading_find_column(reading, COLUMN_COUNTS, first + 1);
  gboolean swaps = second != NO_INDEX && first == self->quantities.column;
  self->counts = swaps ? second : first;
  self->spare_counts = swaps ? first : second;
  self->adds_columns = second != NO_INDEX && reading_has_option(reading, OPTION_COUNT_COLUMNS) &&
                       self->quantities.column == NO_INDEX;
}

static gboolean is_gap(const Reading *reading, guint row, guint column) {
  return column != NO_INDEX && cell_kind_is_gap(cell_table_value(reading->table, row, column).kind);
}

static gboolean read_count(Collector *self, guint row, guint column, gint64 *count, GError **error) {
  *count = 1;
  if (column == NO_INDEX)
    return TRUE;
  gboolean is_blank = is_gap(self->tally->reading, row, column);
  if (is_blank && self->kind == ROW_LIST_RECORDS) {
    self->n_assumed++;
    return TRUE;
  }
  if (!is_blank && column == self->quantities.column && quantities_replace(&self->quantities, row, count))
    return TRUE;
  return tally_read_count(self->tally, row, column, count, error);
}

/* Adds to @count the chosen columns other than @column. */
static gboolean add_other_counts(Collector *self, guint row, guint column, gint64 *count, GError **error) {
  const Reading *reading = self->tally->reading;

  FOR_COLUMNS (other, reading, COLUMN_COUNTS) {
    gint64 more = 0;
    if (other != column && !is_gap(reading, row, other) &&
        !tally_read_count(self->tally, row, other, &more, error))
      return FALSE;

    *count += more;
  }

  return TRUE;
}

/* The first column of counts that @row fills, or else the first of all. */
static guint find_filled_counts(const Collector *self, guint row) {
  const Reading *reading = self->tally->reading;
  if (self->spare_counts == NO_INDEX || !is_gap(reading, row, self->counts))
    return self->counts;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (!is_gap(reading, row, column))
      return column;
  }

  return self->spare_counts;
}

static gboolean collect_row(Collector *self, guint row, GError **error) {
  Reading *reading = self->tally->reading;
  list_units_move_to(&self->units, row);
  guint column = find_filled_counts(self, row);
  gint64 count;
  if (!read_count(self, row, column, &count, error))
    return FALSE;
  if (self->adds_columns && !add_other_counts(self, row, column, &count, error))
    return FALSE;
  if (count == 0 && is_gap(reading, row, column))
    roles_set_row(reading, row, ROW_DATA, &rule_count_is_blank);
  if (self->kind == ROW_LIST_ABUNDANCES && is_gap(reading, row, column))
    return TRUE;
  guint species = tally_species_of_row(self->tally, row, self->kind == ROW_LIST_ABUNDANCES);
  if (species == NO_INDEX) {
    if (count > 0) {
      self->n_unnamed++;
      roles_set_row(reading, row, ROW_DATA, &rule_names_no_species);
    }
    list_units_note_empty(&self->units);
  } else {
    tally_add_count(self->tally, species, list_units_current(&self->units), count);
  }
  return TRUE;
}

/* Nothing but counts, each of a species of its own. */
static gboolean is_bare_list(const Collector *self) {
  const Tally *tally = self->tally;
  return self->kind == ROW_LIST_ABUNDANCES && tally->first_species_column == NO_INDEX &&
         !tally->ignored_cells && tally->keys.n_fields == 0 && self->counts != self->quantities.column;
}

/* What collect_row() comes to for a plain count in a bare list, once that has its one unit. */
static gboolean collect_bare_count(Collector *self, guint row) {
  Tally *tally = self->tally;
  Token token = cell_table_token(tally->reading->table, row, self->counts);
  if (token >= TOKEN_STRING || tally->sample_of_unit->len == 0)
    return FALSE;
  tally_add_count(tally, name_index_add_unnamed(&tally->species), 0, token);
  return TRUE;
}

static gboolean collect_rows(Collector *self, GError **error) {
  gboolean is_bare = is_bare_list(self);
  FOR_DATA_ROWS (row, self->tally->reading) {
    if (!tally_check_progress(self->tally, row, error))
      return FALSE;
    if (!(is_bare && collect_bare_count(self, row)) && !collect_row(self, row, error))
      return FALSE;
  }
  note_absences(self->tally->reading, &self->units);
  list_units_add_empty(&self->units);
  return TRUE;
}

static void note_rows(const Collector *self) {
  GPtrArray *notices = self->tally->reading->notices;
  quantities_warn(&self->quantities);
  if (self->n_unnamed > 0)
    notices_note(notices, "unnamed",
                 ngettext("%u row names no species, and was left out.",
                          "%u rows name no species, and were left out.", self->n_unnamed),
                 self->n_unnamed);
  if (self->n_assumed > 0)
    notices_note(notices, "blanks",
                 ngettext("%u record has no count, and was taken as one individual.",
                          "%u records have no count, and were taken as one individual each.",
                          self->n_assumed),
                 self->n_assumed);
}

static gboolean collect_list(Reading *reading, Tally *tally, RowListKind kind, GError **error) {
  Collector self = {.tally = tally, .kind = kind};
  quantities_init(&self.quantities, reading);
  find_counts(&self, reading);
  list_units_init(&self.units, tally);
  gboolean collected = collect_rows(&self, error);
  list_units_clear(&self.units);
  if (collected)
    note_rows(&self);
  return collected;
}

static gboolean collect_block(Reading *reading, Tally *tally, GError **error) {
  guint sample = tally_named_sample(tally, "");
  guint unit = tally_add_unit(tally, tally->samples.names->pdata[sample], sample);
  FOR_DATA_ROWS (row, reading) {
    if (!tally_check_progress(tally, row, error))
      return FALSE;
    for (guint column = 0; column < cell_table_width(reading->table, row); column++) {
      gint64 count;
      if (!tally_read_count(tally, row, column, &count, error))
        return FALSE;
      tally_add_count(tally, tally_named_species(tally, ""), unit, count);
    }
  }
  return TRUE;
}

gboolean tally_from_abundances(Reading *reading, Tally *tally, GError **error) {
  if (reading_count_columns(reading, COLUMN_COUNTS) == 1)
    return collect_list(reading, tally, ROW_LIST_ABUNDANCES, error);
  if (reading_find_data_row(reading, reading_find_data_row(reading, 0) + 1) != NO_INDEX)
    return collect_block(reading, tally, error);
  return tally_from_species_columns(reading, tally, error);
}

gboolean tally_from_long(Reading *reading, Tally *tally, GError **error) {
  return collect_list(reading, tally, ROW_LIST_LONG, error);
}

gboolean tally_from_records(Reading *reading, Tally *tally, GError **error) {
  return collect_list(reading, tally, ROW_LIST_RECORDS, error);
}
