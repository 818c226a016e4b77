/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A batch file of EstimateS: a line such as "*MultipleSampleSets*", and then several sets. */
#include "import/layouts/layout.h"
#include "import/recognise/estimates-set.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

/* A set is a sample, and its own samples are the units. */
typedef struct {
  Tally *tally;
  const EstimatesSet *set;
  guint sample;
  GHashTable *units; /* their numbers in the tally, by name */
} SetTally;

static gboolean is_batch(const CellTable *table) {
  if (!estimates_cell_is_marker(table, 0, 0))
    return FALSE;

  TokenText room;
  const char *after_star = cell_table_text(table, 0, 0, &room) + 1;
  return terms_match("Multiple*", after_star);
}

/* Of EstimatesSet. Empty when the table is no batch. */
static GArray *list_sets(const CellTable *table) {
  GArray *sets = g_array_new(FALSE, FALSE, sizeof(EstimatesSet));
  if (!is_batch(table))
    return sets;

  guint title_row = 1;
  while (title_row + SET_LINES_ABOVE_DATA < table->n_rows) {
    EstimatesSet set = estimates_set_read(table, title_row);
    g_array_append_val(sets, set);
    title_row = set.end_row;
  }

  return sets;
}

static gboolean has_triplets(const EstimatesSet *set) {
  return set->code == SET_SPECIES_FIRST_TRIPLETS || set->code == SET_SAMPLE_FIRST_TRIPLETS;
}

static gboolean names_species(const EstimatesSet *set) {
  if (has_triplets(set))
    return FALSE;

  if (set->code == SET_SAMPLE_ROWS)
    return set->label_rows > 0;

  return set->label_columns > 0;
}

static guint first_column_of_counts(const EstimatesSet *set) {
  return has_triplets(set) ? set->label_columns + TRIPLET_COUNT_FIELD : set->label_columns;
}

/* Whether the user has left any of its rows in. */
static gboolean is_read(const Reading *reading, const EstimatesSet *set) {
  return reading_find_data_row(reading, set->first_row) < set->end_row;
}

static gboolean all_name_species(const GArray *sets) {
  for (guint i = 0; i < sets->len; i++) {
    if (!names_species(&g_array_index(sets, EstimatesSet, i)))
      return FALSE;
  }

  return TRUE;
}

/* NULL when fewer than two are read. */
static const EstimatesSet *find_second_read(const Reading *reading, const GArray *sets) {
  gboolean has_first = FALSE;

  for (guint i = 0; i < sets->len; i++) {
    const EstimatesSet *set = &g_array_index(sets, EstimatesSet, i);
    if (!is_read(reading, set))
      continue;

    if (has_first)
      return set;

    has_first = TRUE;
  }

  return NULL;
}

static void warn_of_numbering(Reading *reading, const GArray *sets) {
  const EstimatesSet *second = find_second_read(reading, sets);
  if (!second || all_name_species(sets))
    return;

  Notice *notice = notices_warn(reading->notices, "ambiguous", "%s",
                                _("The sets of this batch do not name their species. The pooled sample is "
                                  "right only if they all number them alike."));
  export_offer_to_ignore_from(notice, reading, second->title_row);
}

static void mark_columns(Reading *reading, const GArray *sets) {
  guint n_columns = reading->table->n_columns;
  guint first_counts = n_columns;
  for (guint i = 0; i < sets->len; i++)
    first_counts = MIN(first_counts, first_column_of_counts(&g_array_index(sets, EstimatesSet, i)));

  const EstimatesSet *first_set = &g_array_index(sets, EstimatesSet, 0);
  gboolean labels_are_species = names_species(first_set) && first_set->code != SET_SAMPLE_ROWS;
  if (first_counts > 0 && labels_are_species)
    export_set_column(reading, 0, COLUMN_SPECIES);

  for (guint column = first_counts; column < n_columns; column++)
    export_set_column(reading, column, COLUMN_COUNTS);
}

static gboolean claim(Reading *reading) {
  g_autoptr(GArray) sets = list_sets(reading->table);
  if (sets->len == 0)
    return FALSE;

  export_reset_rows(reading, ROW_IGNORED);
  for (guint i = 0; i < sets->len; i++)
    estimates_set_mark_rows(&g_array_index(sets, EstimatesSet, i), reading);

  mark_columns(reading, sets);
  warn_of_numbering(reading, sets);

  return TRUE;
}

/* Of a row or a column of a matrix: its label, or else its number. */
static char *name_row(const CellTable *table, const EstimatesSet *set, guint row) {
  if (set->label_columns == 0)
    return g_strdup_printf("%u", row - set->first_row + 1);

  TokenText room;
  return g_strdup(cell_table_text(table, row, 0, &room));
}

static char *name_column(const CellTable *table, const EstimatesSet *set, guint column) {
  if (set->label_rows == 0)
    return g_strdup_printf("%u", column - set->label_columns + 1);

  TokenText room;
  return g_strdup(cell_table_text(table, set->first_row - 1, column, &room));
}

static guint find_or_add_unit(SetTally *self, const char *name) {
  gpointer known;
  if (g_hash_table_lookup_extended(self->units, name, NULL, &known))
    return GPOINTER_TO_UINT(known);

  guint unit = tally_add_unit(self->tally, name, self->sample);
  g_hash_table_insert(self->units, g_strdup(name), GUINT_TO_POINTER(unit));

  return unit;
}

static gboolean add_cell(SetTally *self, guint row, guint column, const char *species_name,
                         const char *unit_name, GError **error) {
  if (self->tally->reading->column_roles[column] != COLUMN_COUNTS)
    return TRUE;

  gint64 count;
  if (!tally_read_count(self->tally, row, column, &count, error))
    return FALSE;

  guint unit = find_or_add_unit(self, unit_name);
  guint species = tally_named_species(self->tally, species_name);
  tally_add_count(self->tally, species, unit, count);

  return TRUE;
}

static gboolean add_triplet(SetTally *self, guint row, GError **error) {
  const CellTable *table = self->tally->reading->table;
  guint left = self->set->label_columns;
  if (left + TRIPLET_WIDTH > table->n_columns)
    return TRUE;

  TokenText first_room;
  TokenText second_room;
  const char *first = cell_table_text(table, row, left, &first_room);
  const char *second = cell_table_text(table, row, left + 1, &second_room);

  gboolean is_sample_first = self->set->code == SET_SAMPLE_FIRST_TRIPLETS;
  const char *species = is_sample_first ? second : first;
  const char *unit = is_sample_first ? first : second;

  return add_cell(self, row, left + TRIPLET_COUNT_FIELD, species, unit, error);
}

static gboolean add_matrix_row(SetTally *self, guint row, GError **error) {
  const CellTable *table = self->tally->reading->table;
  const EstimatesSet *set = self->set;
  gboolean row_is_unit = set->code == SET_SAMPLE_ROWS;
  g_autofree char *row_name = name_row(table, set, row);

  for (guint column = set->label_columns; column < cell_table_width(table, row); column++) {
    g_autofree char *column_name = name_column(table, set, column);
    const char *species = row_is_unit ? column_name : row_name;
    const char *unit = row_is_unit ? row_name : column_name;

    if (!add_cell(self, row, column, species, unit, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean add_row(SetTally *self, guint row, GError **error) {
  if (self->tally->reading->row_roles[row] != ROW_DATA)
    return TRUE;

  if (has_triplets(self->set))
    return add_triplet(self, row, error);

  return add_matrix_row(self, row, error);
}

static gboolean add_set(Tally *tally, const EstimatesSet *set, GError **error) {
  TokenText room;
  const char *title = cell_table_text(tally->reading->table, set->title_row, 0, &room);
  guint sample = name_index_add_distinct(&tally->samples, title);

  g_autoptr(GHashTable) units = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  SetTally set_tally = {.tally = tally, .set = set, .sample = sample, .units = units};

  for (guint row = set->first_row; row < set->end_row; row++) {
    if (!tally_check_progress(tally, row, error))
      return FALSE;

    if (!add_row(&set_tally, row, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  g_autoptr(GArray) sets = list_sets(reading->table);

  for (guint i = 0; i < sets->len; i++) {
    const EstimatesSet *set = &g_array_index(sets, EstimatesSet, i);
    if (!is_read(reading, set))
      continue;

    if (!add_set(tally, set, error))
      return FALSE;
  }

  return TRUE;
}

const KnownExport estimates_batch_format = {
    .name = "EstimateS",
    .layout = &species_rows_layout,
    .has_free_names = TRUE,
    .claim = claim,
    .collect = collect,
};
