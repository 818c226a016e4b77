/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/answer-picks.h"

/* A column is judged by this many rows. */
enum {
  SHORTEST_NAME = 4,
  TELLING_ROWS = 200
};

typedef struct {
  guint counts;
  guint other_numbers;
  guint texts;
} Contents;

static Contents look_into(const Reading *reading, guint column) {
  Contents contents = {0};
  guint n_rows = 0;

  FOR_DATA_ROWS (row, reading) {
    CellKind kind = cell_table_value(reading->table, row, column).kind;

    if (kind == CELL_COUNT)
      contents.counts++;
    else if (kind == CELL_TEXT)
      contents.texts++;
    else if (cell_kind_is_number(kind))
      contents.other_numbers++;

    n_rows++;
    if (n_rows == TELLING_ROWS)
      break;
  }

  return contents;
}

/* The marks of a presence table count as numbers, and so do the blanks of a rare species. */
static gboolean holds_numbers(const Reading *reading, guint column) {
  Contents contents = look_into(reading, column);

  return reading->column_roles[column] == COLUMN_COUNTS ||
         contents.counts + contents.other_numbers >= contents.texts;
}

static gboolean may_join_counts(const Reading *reading, const Answer *species, guint column) {
  if (species->columns[column] || reading->column_roles[column] == COLUMN_TOTAL)
    return FALSE;

  return holds_numbers(reading, column);
}

gboolean answer_can_be(const Reading *reading, const ReadingOptions *options, Question question,
                       Place place) {
  g_return_val_if_fail(reading != NULL, FALSE);
  g_return_val_if_fail(options != NULL, FALSE);

  if (question == QUESTION_SPECIES || place == PLACE_COLUMNS)
    return TRUE;

  g_auto(Answer) species;
  g_auto(Answer) counts;
  answer_init_present(&species, reading, options, QUESTION_SPECIES);
  answer_init_present(&counts, reading, options, QUESTION_COUNTS);

  gboolean rows_are_species = species.place != PLACE_HEADINGS && species.place != PLACE_CLASSES;

  if (question == QUESTION_COUNTS)
    return place == PLACE_NONE && rows_are_species && species.place != PLACE_NONE;
  if (place == PLACE_HEADINGS)
    return rows_are_species && counts.place == PLACE_COLUMNS;

  return place == PLACE_NONE && species.place != PLACE_CLASSES;
}

void answer_init_headings(Answer *self, const Reading *reading) {
  answer_init(self, reading, PLACE_HEADINGS);

  if (reading->header == NO_INDEX)
    self->header = reading_find_data_row(reading, 0);
}

void answer_init_all_counts(Answer *self, const Reading *reading, const ReadingOptions *options) {
  g_auto(Answer) species;
  answer_init_present(&species, reading, options, QUESTION_SPECIES);

  answer_init(self, reading, PLACE_UNKNOWN);

  for (guint column = 0; column < reading->table->n_columns; column++) {
    ColumnRole role = reading->column_roles[column];
    gboolean names_samples = role == COLUMN_SAMPLE || role == COLUMN_GROUP;
    if (names_samples || !may_join_counts(reading, &species, column))
      continue;

    Contents contents = look_into(reading, column);
    gboolean has_counts = role == COLUMN_COUNTS || contents.counts > 0;
    if (has_counts && contents.other_numbers == 0) {
      self->columns[column] = TRUE;
      self->place = PLACE_COLUMNS;
    }
  }
}

gboolean answer_bad_cell_is_name(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (reading->bad_row == NO_INDEX || reading->bad_column == NO_INDEX)
    return FALSE;

  TokenText room;
  const char *text = cell_table_text(reading->table, reading->bad_row, reading->bad_column, &room);

  return g_unichar_isupper(g_utf8_get_char(text)) && g_utf8_strlen(text, -1) >= SHORTEST_NAME;
}

/* The heading of a column of counts stands for all such headings, and any other for its own column. */
static gboolean means_headings(const Reading *reading, const ReadingOptions *options, Question question,
                               Pick pick) {
  gboolean is_heading = pick.row == NO_INDEX || pick.row == reading->header;
  if (!is_heading || reading->header == NO_INDEX || pick.kind != PICK_ONLY)
    return FALSE;

  /* Numbers in the first column are more likely the species' codes. */
  if (question == QUESTION_SPECIES) {
    gboolean may_hold_names = pick.column == reading->bad_column && answer_bad_cell_is_name(reading);
    return pick.column > 0 && holds_numbers(reading, pick.column) && !may_hold_names;
  }

  g_auto(Answer) counts;
  answer_init_present(&counts, reading, options, QUESTION_COUNTS);

  return counts.columns[pick.column] && answer_can_be(reading, options, question, PLACE_HEADINGS);
}

/* The chosen column that is nearest to @column, or that column itself if there is none. */
static guint find_nearest(const Answer *self, guint n_columns, guint column) {
  for (guint step = 1; step < n_columns; step++) {
    if (step <= column && self->columns[column - step])
      return column - step;
    if (column + step < n_columns && self->columns[column + step])
      return column + step;
  }

  return column;
}

static void add_range(Answer *self, const Reading *reading, const ReadingOptions *options, Question question,
                      guint end) {
  g_auto(Answer) species;
  answer_init_present(&species, reading, options, QUESTION_SPECIES);

  guint start = find_nearest(self, reading->table->n_columns, end);

  for (guint column = MIN(start, end) + 1; column < MAX(start, end); column++) {
    if (question != QUESTION_COUNTS || may_join_counts(reading, &species, column))
      self->columns[column] = TRUE;
  }

  self->columns[end] = TRUE;
}

static void pick_columns(Answer *self, const Reading *reading, const ReadingOptions *options,
                         Question question, Pick pick) {
  if (pick.kind == PICK_ONLY)
    answer_init(self, reading, PLACE_COLUMNS);
  else
    answer_init_present(self, reading, options, question);

  if (pick.kind == PICK_RANGE)
    add_range(self, reading, options, question, pick.column);
  else
    self->columns[pick.column] = !self->columns[pick.column];

  gboolean adds_to_headings = question == QUESTION_SAMPLES && self->place == PLACE_HEADINGS;
  if (!adds_to_headings)
    self->place = PLACE_COLUMNS;
}

static gboolean pick_row(Answer *self, const Reading *reading, const ReadingOptions *options,
                         Question question, guint row) {
  if (row >= reading->table->n_rows || !answer_can_be(reading, options, question, PLACE_HEADINGS))
    return FALSE;

  answer_init(self, reading, PLACE_HEADINGS);
  if (row != reading->header)
    self->header = row;

  return TRUE;
}

Question answer_question_of_pick(const Reading *reading, const ReadingOptions *options, Question asked,
                                 Pick pick) {
  g_return_val_if_fail(reading != NULL, asked);

  if (pick.kind == PICK_ONLY || pick.column >= reading->table->n_columns)
    return asked;

  g_auto(Answer) present;
  answer_init_present(&present, reading, options, asked);

  gboolean edits_headings =
      present.place == PLACE_HEADINGS && !present.columns[pick.column] && holds_numbers(reading, pick.column);

  return edits_headings ? QUESTION_COUNTS : asked;
}

gboolean answer_init_picked(Answer *self, const Reading *reading, const ReadingOptions *options,
                            Question question, Pick pick) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(reading != NULL, FALSE);
  g_return_val_if_fail(options != NULL, FALSE);

  *self = (Answer){0};

  if (pick.column == NO_INDEX)
    return pick_row(self, reading, options, question, pick.row);
  if (pick.column >= reading->table->n_columns)
    return FALSE;

  if (means_headings(reading, options, question, pick)) {
    answer_init(self, reading, PLACE_HEADINGS);
    return TRUE;
  }

  pick_columns(self, reading, options, question, pick);

  /* The last column cannot be taken out. */
  if (self->place == PLACE_COLUMNS && answer_count_columns(self, reading) == 0) {
    answer_clear(self);
    return FALSE;
  }

  return TRUE;
}
