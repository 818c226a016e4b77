/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/column-attributes.h"

#include "import/attributes/cell-attributes.h"
#include "import/detect/words.h"
#include "import/memory.h"

#include <glib/gi18n.h>

enum {
  MOST_COLUMNS = 500,
  /* At most, for a column's cell, its level and their copies. */
  BYTES_PER_VALUE = 128,
  /* A column may differ within one unit in so many, which is then taken for a slip. */
  UNITS_PER_SLIP = 10
};

/* In place of a unit's cell: its rows hold several. */
#define MIXED G_MAXUINT32

/* The cell that the rows of each unit share in one field. Gaps agree with anything. */
typedef struct {
  guint column;
  Token *of_unit; /* NULL until a row has a value */
  guint n_mixed;
  gboolean is_dropped; /* too many units are mixed, or there is no room for it */
} Shared;

typedef struct {
  const Tally *tally;
  const Reading *reading;
  guint n_units;
  guint most_mixed;

  GArray *columns;        /* of Shared */
  guint *place_of_column; /* among them, or NO_INDEX */
} Search;

static Token *new_blanks(guint count) {
  Token *tokens = g_new(Token, count);

  for (guint i = 0; i < count; i++)
    tokens[i] = TOKEN_BLANK;

  return tokens;
}

static void shared_clear(gpointer data) {
  Shared *shared = data;

  g_clear_pointer(&shared->of_unit, g_free);
}

static gboolean are_spellings_of_one(const CellTable *table, Token first, Token second) {
  if (cell_table_token_value(table, first).kind != CELL_TEXT ||
      cell_table_token_value(table, second).kind != CELL_TEXT)
    return FALSE;

  TokenText room;
  g_autofree char *left = words_fold_name(cell_table_token_text(table, first, &room));
  g_autofree char *right = words_fold_name(cell_table_token_text(table, second, &room));

  return g_str_equal(left, right);
}

static void meet_other_cell(const Search *self, Shared *shared, guint unit, Token token) {
  const CellTable *table = self->reading->table;
  if (cell_kind_is_gap(cell_table_token_value(table, token).kind))
    return;

  if (!shared->of_unit) {
    shared->is_dropped = !memory_has_room((gsize)self->n_units * BYTES_PER_VALUE);
    if (shared->is_dropped)
      return;
    shared->of_unit = new_blanks(self->n_units);
  }

  Token *kept = &shared->of_unit[unit];
  if (*kept == TOKEN_BLANK) {
    *kept = token;
  } else if (*kept != MIXED && !are_spellings_of_one(table, *kept, token)) {
    *kept = MIXED;
    shared->n_mixed++;
    shared->is_dropped = shared->n_mixed > self->most_mixed;
  }
}

static inline void meet_cell(const Search *self, Shared *shared, guint unit, Token token) {
  gboolean is_same = shared->of_unit && shared->of_unit[unit] == token;

  if (!is_same && !shared->is_dropped)
    meet_other_cell(self, shared, unit, token);
}

static void meet_row(const Search *self, guint row, guint unit) {
  const CellTable *table = self->reading->table;

  gboolean stores_all_values = cell_table_filler(table, row) != 0;
  if (stores_all_values) {
    FOR_STORED_CELLS (cell, table, row) {
      guint place = self->place_of_column[cell->column];

      if (place != NO_INDEX)
        meet_cell(self, &g_array_index(self->columns, Shared, place), unit, cell->token);
    }
    return;
  }

  for (guint place = 0; place < self->columns->len; place++) {
    Shared *shared = &g_array_index(self->columns, Shared, place);

    if (!shared->is_dropped)
      meet_cell(self, shared, unit, cell_table_token(table, row, shared->column));
  }
}

/* Only those can show that a column differs. */
static guint count_units_of_several_rows(const Tally *tally) {
  g_autofree guint8 *n_rows = g_new0(guint8, tally->sample_of_unit->len);
  guint count = 0;

  for (guint row = 0; row < tally->reading->table->n_rows; row++) {
    guint unit = tally->unit_of_row[row];
    if (unit == NO_INDEX || n_rows[unit] == 2)
      continue;

    n_rows[unit]++;
    if (n_rows[unit] == 2)
      count++;
  }

  return count;
}

static gboolean is_key(const RowKeys *keys, Field field) {
  for (guint i = 0; i < keys->n_fields; i++) {
    if (keys->fields[i].field.column == field.column && keys->fields[i].field.part == field.part)
      return TRUE;
  }

  return FALSE;
}

static gboolean may_describe_units(const Search *self, guint column) {
  const Reading *reading = self->reading;
  ColumnRole role = reading->column_roles[column];

  /* A skimmed table may lack the cells of any other column. */
  if (reading->table->watch || is_key(&self->tally->keys, (Field){column, FIELD_WHOLE}))
    return FALSE;
  if (role != COLUMN_IGNORED && role != COLUMN_SAMPLE && role != COLUMN_GROUP)
    return FALSE;

  /* Under a header, a column with no heading numbers the rows or holds remarks. */
  TokenText room;
  return reading->header == NO_INDEX || *reading_heading(reading, column, &room) != '\0';
}

static void search_init(Search *self, const Tally *tally) {
  const CellTable *table = tally->reading->table;

  *self = (Search){
      .tally = tally,
      .reading = tally->reading,
      .n_units = tally->sample_of_unit->len,
      .most_mixed = (count_units_of_several_rows(tally) + UNITS_PER_SLIP / 2) / UNITS_PER_SLIP,
      .columns = g_array_new(FALSE, FALSE, sizeof(Shared)),
      .place_of_column = g_new(guint, table->n_columns),
  };
  g_array_set_clear_func(self->columns, shared_clear);

  for (guint column = 0; column < table->n_columns; column++) {
    Shared shared = {.column = column};
    gboolean is_taken = self->columns->len < MOST_COLUMNS && may_describe_units(self, column);

    self->place_of_column[column] = is_taken ? self->columns->len : NO_INDEX;
    if (is_taken)
      g_array_append_val(self->columns, shared);
  }

  for (guint row = 0; row < table->n_rows && self->columns->len > 0; row++) {
    if (tally->unit_of_row[row] != NO_INDEX)
      meet_row(self, row, tally->unit_of_row[row]);
  }
}

static void search_clear(Search *self) {
  g_array_unref(self->columns);
  g_free(self->place_of_column);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* From cells to attributes */

static void add_field(const Tally *tally, Field field, const Token *tokens, const DateSurvey *dates,
                      GPtrArray *attributes) {
  const Reading *reading = tally->reading;
  g_autofree char *name = field_name(reading, field);
  CellSeries series = {reading->table, name, ORIGIN_FILE, tokens, tally->sample_of_unit->len, dates};

  if (field.part != FIELD_WHOLE) {
    series.origin = ORIGIN_DATE;
    series.dates = NULL;

    g_autofree char *column = reading_column_name(reading, field.column);
    date_survey_warn(dates, column, reading->notices);
  }

  cell_attributes_add(attributes, &series, reading->options, reading->notices);
}

static void add_key(const Tally *tally, guint index, GPtrArray *attributes) {
  const KeyField *key = &tally->keys.fields[index];
  guint n_fields = tally->keys.n_fields;
  g_autofree Token *tokens = new_blanks(tally->sample_of_unit->len);

  for (guint unit = 0; unit < tally->unit_keys->len / n_fields; unit++)
    tokens[unit] = g_array_index(tally->unit_keys, Token, (gsize)unit * n_fields + index);

  add_field(tally, key->field, tokens, key->field.part == FIELD_WHOLE ? NULL : &key->dates, attributes);
}

/* A plot that was visited on several days of one summer still has a year. */
static void add_part_of_dates(const Search *self, Field field, const DateSurvey *dates,
                              GPtrArray *attributes) {
  const CellTable *table = self->reading->table;
  Search strict = *self;
  Shared shared = {.column = field.column};
  Token cell = TOKEN_BLANK;
  Token part = TOKEN_BLANK;

  strict.most_mixed = 0;

  for (guint row = 0; row < table->n_rows && !shared.is_dropped; row++) {
    guint unit = self->tally->unit_of_row[row];
    if (unit == NO_INDEX)
      continue;

    Token next = cell_table_token(table, row, field.column);
    if (next != cell)
      part = field_part_of_date(dates, next, field.part);
    cell = next;

    meet_cell(&strict, &shared, unit, part);
  }

  if (shared.of_unit && !shared.is_dropped)
    add_field(self->tally, field, shared.of_unit, dates, attributes);

  shared_clear(&shared);
}

static void add_parts_if_dates(const Search *self, guint column, GPtrArray *attributes) {
  DateSurvey dates = fields_survey_dates(self->reading, column);
  if (!date_survey_found_dates(&dates))
    return;

  for (FieldPart part = FIELD_YEAR; part < N_FIELD_PARTS; part++) {
    if (!is_key(&self->tally->keys, (Field){column, part}))
      add_part_of_dates(self, (Field){column, part}, &dates, attributes);
  }
}

/* Takes the value from the mixed units. */
static void note_slips(const Search *self, Shared *shared) {
  guint example = NO_INDEX;

  for (guint unit = 0; unit < self->n_units; unit++) {
    if (shared->of_unit[unit] == MIXED) {
      shared->of_unit[unit] = TOKEN_BLANK;
      example = MIN(example, unit);
    }
  }

  guint sample = g_array_index(self->tally->sample_of_unit, guint, example);
  g_autofree char *name = reading_column_name(self->reading, shared->column);
  notices_note(self->reading->notices, "mixed-attribute",
               ngettext("“%2$s” differs within %1$u sample, which has no value for it: “%3$s”.",
                        "“%2$s” differs within %1$u samples, which have no value for it, such as “%3$s”.",
                        shared->n_mixed),
               shared->n_mixed, name, (const char *)self->tally->samples.names->pdata[sample]);
}

static guint count_blanks(const Search *self, const Shared *shared) {
  guint count = 0;

  for (guint unit = 0; unit < self->n_units; unit++) {
    if (shared->of_unit[unit] == TOKEN_BLANK)
      count++;
  }

  return count;
}

/* Remarks on a few rows are no attribute that has slips. */
static gboolean describes_units(const Search *self, const Shared *shared) {
  if (shared->is_dropped)
    return FALSE;

  return shared->n_mixed == 0 || count_blanks(self, shared) * UNITS_PER_SLIP <= self->n_units;
}

/* Before the samples' names, a habitat or a year may stand on its first row only, as merged cells leave it.
 */
static void fill_down(const Search *self, Shared *shared) {
  const RowKeys *keys = &self->tally->keys;
  gboolean stands_before_names = keys->n_fields > 0 && shared->column < keys->fields[0].field.column;

  if (stands_before_names && 2 * count_blanks(self, shared) >= self->n_units &&
      row_keys_column_fills_down(self->reading, shared->column))
    cell_attributes_fill_gaps(shared->of_unit, self->tally->unit_keys->len / keys->n_fields);
}

static void add_column(const Search *self, Shared *shared, GPtrArray *attributes) {
  if (!shared->of_unit)
    return;

  if (!describes_units(self, shared)) {
    add_parts_if_dates(self, shared->column, attributes);
    return;
  }

  if (shared->n_mixed > 0)
    note_slips(self, shared);
  else
    fill_down(self, shared);

  add_field(self->tally, (Field){shared->column, FIELD_WHOLE}, shared->of_unit, NULL, attributes);

  /* The units that span several days may lie within a month, or a year. */
  if (shared->n_mixed > 0)
    add_parts_if_dates(self, shared->column, attributes);
}

void column_attributes_add(GPtrArray *attributes, const Tally *tally) {
  g_return_if_fail(attributes != NULL);
  g_return_if_fail(tally != NULL);

  for (guint i = 0; i < tally->keys.n_fields; i++)
    add_key(tally, i, attributes);

  if (!tally->unit_of_row)
    return;

  g_auto(Search) search;
  search_init(&search, tally);

  for (guint place = 0; place < search.columns->len && !progress_is_cancelled(tally->progress); place++) {
    Shared *shared = &g_array_index(search.columns, Shared, place);

    add_column(&search, shared, attributes);
    shared_clear(shared);
  }
}
