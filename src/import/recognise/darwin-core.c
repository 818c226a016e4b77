/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/darwin-core.h"

#include "import/detect/totals.h"
#include "import/detect/words.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/terms.h"

enum {
  /* A column that differs on each of more rows than this numbers the records. */
  MOST_SAMPLES_OF_ONE_RECORD = 3,
  ROWS_PER_UNNAMED_SAMPLE = 10
};

static Meaning meaning_of(const Reading *reading, guint column) {
  TokenText room;
  return words_meaning(reading_heading(reading, column, &room));
}

gboolean darwin_core_fits(const Reading *reading) {
  if (terms_find_column(reading, "individualCount|organismQuantity") != NO_INDEX ||
      reading_has_option(reading, OPTION_COUNT_COLUMNS))
    return TRUE;
  for (guint column = 0; column < reading->table->n_columns; column++) {
    guint meaning = meaning_of(reading, column).whole;
    if ((meaning & (WORD_COUNT | WORD_QUANTITY)) && !(meaning & WORD_ID))
      return FALSE;
  }
  return TRUE;
}

/* Whether @column parts the records into several samples. */
static gboolean tells_samples(const Reading *reading, guint column, gboolean may_have_gaps) {
  if (column == NO_INDEX)
    return FALSE;
  g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
  guint rows = 0, gaps = 0;
  gboolean repeats = FALSE, is_settled = FALSE; /* two names and a repeat: more would change nothing */
  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);
    CellKind kind = cell_table_token_value(reading->table, token).kind;
    if (kind == CELL_FRACTION && may_have_gaps)
      return FALSE;
    rows++;
    gaps += cell_kind_is_gap(kind);
    if (cell_kind_is_gap(kind) || is_settled)
      continue;
    repeats |= !g_hash_table_add(names, GUINT_TO_POINTER(token));
    is_settled = repeats && g_hash_table_size(names) >= 2;
  }
  guint distinct = g_hash_table_size(names);
  return distinct >= 2 && (distinct < rows || distinct <= MOST_SAMPLES_OF_ONE_RECORD) &&
         (may_have_gaps || gaps * ROWS_PER_UNNAMED_SAMPLE <= rows);
}

static void assign_counts(Reading *reading) {
  export_set_column(reading, terms_find_filled(reading, "individualCount"), COLUMN_COUNTS);
  export_set_column(reading, terms_find_filled(reading, "organismQuantity"), COLUMN_COUNTS);
}

static void assign_sample(Reading *reading) {
  static const char *const terms[] = {"eventID", "locationID", "parentEventID"};
  for (guint i = 0; i < G_N_ELEMENTS(terms); i++) {
    guint column = terms_find_filled(reading, terms[i]);
    if (tells_samples(reading, column, FALSE) && export_set_column(reading, column, COLUMN_SAMPLE))
      return;
  }
}

void darwin_core_finish_download(Reading *reading) {
  assign_counts(reading);
  assign_sample(reading);
}

void darwin_core_finish(Reading *reading) {
  totals_mark_named_rows(reading);
  darwin_core_finish_download(reading);
  if (reading_find_column(reading, COLUMN_SAMPLE, 0) != NO_INDEX)
    return;
  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    guint meaning = meaning_of(reading, column).whole;
    gboolean names_place = (meaning & WORD_SAMPLE) && !(meaning & (WORD_TIME | WORD_COVARIATE));
    if (names_place && tells_samples(reading, column, TRUE) &&
        export_set_column(reading, column, COLUMN_SAMPLE))
      return;
  }
}
