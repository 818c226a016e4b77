/* SPDX-License-Identifier: GPL-3.0-or-later */

/* EstimateS's triplets and batch files. A set is a title line, a line with its numbers of species and
 * samples, and its data. The title line may go on with a marker, the format's code, and how many rows and
 * columns of labels there are. A batch is a line such as "*MultipleSampleSets*", and then several sets. */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum {
  SPECIES_ROWS = 1,
  SAMPLE_ROWS,
  SPECIES_FIRST_TRIPLETS,
  SAMPLE_FIRST_TRIPLETS
} FormatCode;

enum {
  FIELD_MARKER = 1,
  FIELD_CODE,
  FIELD_LABEL_ROWS,
  FIELD_LABEL_COLUMNS,
  TRIPLET = 3,
  LINES_ABOVE_DATA = 2
};

typedef struct {
  guint title, first, end; /* rows */
  gint64 code, n_species, n_samples;
  guint label_rows, label_columns;
} Set;

static gboolean is_starred(const CellTable *table, guint row, guint column) {
  TokenText room;
  const char *text = cell_table_text(table, row, column, &room);
  return text[0] == '*' && g_ascii_isalpha(text[1]) && g_str_has_suffix(text, "*");
}

static gboolean ends_triplets(const CellTable *table, guint row) {
  TokenText room;
  return g_str_equal(cell_table_text(table, row, 0, &room), "-1");
}

static Set read_set(const CellTable *table, guint title) {
  gboolean is_marked = is_starred(table, title, FIELD_MARKER);
  Set set = {.title = title,
             .n_species = cell_table_value(table, title + 1, 0).count,
             .n_samples = MAX(cell_table_value(table, title + 1, 1).count, 1)};
  if (is_marked) {
    set.code = cell_table_value(table, title, FIELD_CODE).count;
    set.label_rows = (guint)MIN(cell_table_value(table, title, FIELD_LABEL_ROWS).count, table->n_rows);
    set.label_columns =
        (guint)MIN(cell_table_value(table, title, FIELD_LABEL_COLUMNS).count, table->n_columns);
  }
  set.end = title + LINES_ABOVE_DATA;
  while (set.end < table->n_rows && !is_starred(table, set.end, FIELD_MARKER))
    set.end++;
  set.first = MIN(title + LINES_ABOVE_DATA + set.label_rows, set.end);
  return set;
}

static gboolean has_triplets(const Set *set) {
  return set->code == SPECIES_FIRST_TRIPLETS || set->code == SAMPLE_FIRST_TRIPLETS;
}

static void mark_rows(Reading *reading, const Set *set) {
  for (guint row = set->first; row < set->end && !ends_triplets(reading->table, row); row++)
    roles_set_row(reading, row, ROW_DATA, &rule_of_format);
}

/* Whether the triplets number no more species and samples than the set has, with the species in @species. */
static gboolean triplets_fit(const CellTable *table, const Set *set, guint species) {
  for (guint row = set->first; row < set->end && !ends_triplets(table, row); row++) {
    gint64 kind = cell_table_value(table, row, species).count,
           sample = cell_table_value(table, row, 1 - species).count;
    if (cell_table_width(table, row) != TRIPLET || kind < 1 || kind > set->n_species || sample < 1 ||
        sample > set->n_samples)
      return FALSE;
  }
  return TRUE;
}

static gboolean claim_triplets(Reading *reading) {
  const CellTable *table = reading->table;
  if (table->n_rows <= LINES_ABOVE_DATA || cell_table_value(table, 0, 0).kind != CELL_TEXT)
    return FALSE;
  gboolean is_ended = ends_triplets(table, table->n_rows - 1);
  if (!is_ended && !is_starred(table, 0, FIELD_MARKER))
    return FALSE;
  Set set = read_set(table, 0);
  gboolean species_first = set.code ? set.code == SPECIES_FIRST_TRIPLETS : triplets_fit(table, &set, 0);
  gboolean sample_first = set.code ? set.code == SAMPLE_FIRST_TRIPLETS : triplets_fit(table, &set, 1);
  if ((!species_first && !sample_first) || set.label_columns + TRIPLET > table->n_columns)
    return FALSE;
  guint left = set.label_columns, species = species_first ? left : left + 1;
  if (reading->column_choices[left + 1] == COLUMN_SPECIES || reading->column_choices[left] == COLUMN_SAMPLE)
    species = left + 1;
  export_reset_rows(reading, ROW_IGNORED);
  mark_rows(reading, &set);
  export_set_column(reading, species, COLUMN_SPECIES);
  export_set_column(reading, species == left ? left + 1 : left, COLUMN_SAMPLE);
  export_set_column(reading, left + 2, COLUMN_COUNTS);
  if (species_first && sample_first && reading->column_choices[species] == NO_CHOICE)
    notice_offer_reading(notices_warn(reading->notices, "ambiguous", "%s",
                                      _("Each triplet was taken as a species, a sample and a count, but the "
                                        "sample could come first.")),
                         OPTION_SPECIES_COLUMN, "2");
  return TRUE;
}

/* Empty when the table is no batch. */
static GArray *list_sets(const CellTable *table) {
  GArray *sets = g_array_new(FALSE, FALSE, sizeof(Set));
  TokenText room;
  if (!is_starred(table, 0, 0) || !terms_match("Multiple*", cell_table_text(table, 0, 0, &room) + 1))
    return sets;
  for (guint title = 1; title + LINES_ABOVE_DATA < table->n_rows;) {
    Set set = read_set(table, title);
    g_array_append_val(sets, set);
    title = set.end;
  }
  return sets;
}

static gboolean names_species(const Set *set) {
  return !has_triplets(set) && (set->code == SAMPLE_ROWS ? set->label_rows : set->label_columns) > 0;
}

static gboolean is_read(const Reading *reading, const Set *set) {
  return reading_find_data_row(reading, set->first) < set->end;
}

static void warn_of_numbering(Reading *reading, const GArray *sets) {
  const CellTable *table = reading->table;
  guint n_read = 0, second = 0;
  gboolean are_named = TRUE;
  for (guint i = 0; i < sets->len; i++) {
    const Set *set = &g_array_index(sets, Set, i);
    are_named &= names_species(set);
    if (is_read(reading, set) && ++n_read == 2)
      second = set->title;
  }
  if (are_named || n_read < 2)
    return;
  const char *ignored = reading->options->values[OPTION_IGNORE_ROWS];
  g_autofree char *lines =
      g_strdup_printf("%s%s%u-%u", ignored ? ignored : "", ignored ? "," : "", cell_table_line(table, second),
                      cell_table_line(table, table->n_rows - 1));
  notice_offer_reading(
      notices_warn(reading->notices, "ambiguous", "%s",
                   _("The sets of this batch do not name their species. The pooled sample is "
                     "right only if they all number them alike.")),
      OPTION_IGNORE_ROWS, lines);
}

static gboolean claim_batch(Reading *reading) {
  g_autoptr(GArray) sets = list_sets(reading->table);
  if (sets->len == 0)
    return FALSE;
  export_reset_rows(reading, ROW_IGNORED);
  guint first_count = reading->table->n_columns;
  for (guint i = 0; i < sets->len; i++) {
    const Set *set = &g_array_index(sets, Set, i);
    mark_rows(reading, set);
    first_count = MIN(first_count, set->label_columns + (has_triplets(set) ? TRIPLET - 1 : 0));
  }
  const Set *first = &g_array_index(sets, Set, 0);
  if (first_count > 0 && names_species(first) && first->code != SAMPLE_ROWS)
    export_set_column(reading, 0, COLUMN_SPECIES);
  for (guint column = first_count; column < reading->table->n_columns; column++)
    export_set_column(reading, column, COLUMN_COUNTS);
  warn_of_numbering(reading, sets);
  return TRUE;
}

/* Of a row or a column of a matrix: its label, or else its number. */
static char *name_row(const CellTable *table, const Set *set, guint row) {
  TokenText room;
  return set->label_columns > 0 ? g_strdup(cell_table_text(table, row, 0, &room))
                                : g_strdup_printf("%u", row - set->first + 1);
}

static char *name_column(const CellTable *table, const Set *set, guint column) {
  TokenText room;
  return set->label_rows > 0 ? g_strdup(cell_table_text(table, set->first - 1, column, &room))
                             : g_strdup_printf("%u", column - set->label_columns + 1);
}

/* A set is a sample, and its own samples are the units. */
typedef struct {
  Tally *tally;
  const Set *set;
  guint sample;
  GHashTable *units;
} SetTally;

static gboolean add_cell(SetTally *self, guint row, guint column, const char *species, const char *unit_name,
                         GError **error) {
  gint64 count;
  gpointer unit;
  if (self->tally->reading->column_roles[column] != COLUMN_COUNTS)
    return TRUE;
  if (!tally_read_count(self->tally, row, column, &count, error))
    return FALSE;
  if (!g_hash_table_lookup_extended(self->units, unit_name, NULL, &unit)) {
    unit = GUINT_TO_POINTER(tally_add_unit(self->tally, unit_name, self->sample));
    g_hash_table_insert(self->units, g_strdup(unit_name), unit);
  }
  tally_add_count(self->tally, tally_named_species(self->tally, species), GPOINTER_TO_UINT(unit), count);
  return TRUE;
}

static gboolean add_row(SetTally *self, guint row, GError **error) {
  const CellTable *table = self->tally->reading->table;
  const Set *set = self->set;
  guint left = set->label_columns;
  if (has_triplets(set)) {
    TokenText room, other_room;
    guint is_swapped = set->code == SAMPLE_FIRST_TRIPLETS;
    return left + TRIPLET > table->n_columns ||
           add_cell(self, row, left + 2, cell_table_text(table, row, left + is_swapped, &room),
                    cell_table_text(table, row, left + 1 - is_swapped, &other_room), error);
  }
  gboolean is_sample = set->code == SAMPLE_ROWS;
  g_autofree char *of_row = name_row(table, set, row);
  for (guint column = left; column < cell_table_width(table, row); column++) {
    g_autofree char *of_column = name_column(table, set, column);
    if (!add_cell(self, row, column, is_sample ? of_column : of_row, is_sample ? of_row : of_column, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean collect_batch(Reading *reading, Tally *tally, GError **error) {
  g_autoptr(GArray) sets = list_sets(reading->table);
  for (guint i = 0; i < sets->len; i++) {
    const Set *set = &g_array_index(sets, Set, i);
    if (!is_read(reading, set))
      continue;
    TokenText room;
    g_autoptr(GHashTable) units = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const char *title = cell_table_text(reading->table, set->title, 0, &room);
    SetTally state = {tally, set, name_index_add_distinct(&tally->samples, title), units};
    for (guint row = set->first; row < set->end; row++)
      if (!tally_check_progress(tally, row, error) ||
          (reading->row_roles[row] == ROW_DATA && !add_row(&state, row, error)))
        return FALSE;
  }
  return TRUE;
}

const KnownExport estimates_triplets_format = {"EstimateS", &long_layout, .claim = claim_triplets};
const KnownExport estimates_batch_format = {"EstimateS", &species_rows_layout, .claim = claim_batch,
                                            .collect = collect_batch, .has_free_names = TRUE};
