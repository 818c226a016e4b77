/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/darwin-core.h"

#include "import/detect/summaries.h"
#include "import/detect/words.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/terms.h"

enum {
  FEWEST_SAMPLES = 2,
  /* A column that differs on each of more rows than this numbers the records. */
  MOST_SAMPLES_OF_ONE_RECORD = 3,
  ROWS_PER_UNNAMED_SAMPLE = 10
};

typedef enum {
  HEADED_BY_TERM,      /* such as "eventID", which must name the sample of nearly every record */
  HEADED_BY_PLAIN_WORD /* such as "Plot", which may have gaps, but no fractions */
} SampleHeading;

/* Of the whole heading, as WordKind flags. */
static guint meaning_of(const Reading *reading, guint column) {
  TokenText room;
  return words_meaning(reading_heading(reading, column, &room)).whole;
}

gboolean darwin_core_fits(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, FALSE);

  gboolean has_term_for_counts = terms_find_column(reading, "individualCount|organismQuantity") != NO_INDEX;
  if (has_term_for_counts || reading_has_option(reading, OPTION_COUNT_COLUMNS))
    return TRUE;

  for (guint column = 0; column < reading->table->n_columns; column++) {
    guint meaning = meaning_of(reading, column);
    gboolean heads_counts = (meaning & (WORD_COUNT | WORD_QUANTITY)) && !(meaning & WORD_ID);
    if (heads_counts)
      return FALSE;
  }

  return TRUE;
}

/* Whether @column parts the records into several samples. */
static gboolean tells_samples(const Reading *reading, guint column, SampleHeading heading) {
  g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
  guint n_rows = 0;
  guint n_gaps = 0;
  gboolean repeats = FALSE;
  gboolean is_settled = FALSE; /* two names and a repeat: more would change nothing */

  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);
    CellKind kind = cell_table_token_value(reading->table, token).kind;
    if (kind == CELL_FRACTION && heading == HEADED_BY_PLAIN_WORD)
      return FALSE;

    n_rows++;

    if (cell_kind_is_gap(kind)) {
      n_gaps++;
    } else if (!is_settled) {
      gboolean is_new = g_hash_table_add(names, GUINT_TO_POINTER(token));
      repeats = repeats || !is_new;
      is_settled = repeats && g_hash_table_size(names) >= FEWEST_SAMPLES;
    }
  }

  guint n_names = g_hash_table_size(names);
  gboolean numbers_records = n_names == n_rows && n_names > MOST_SAMPLES_OF_ONE_RECORD;
  if (n_names < FEWEST_SAMPLES || numbers_records)
    return FALSE;

  return heading == HEADED_BY_PLAIN_WORD || n_gaps * ROWS_PER_UNNAMED_SAMPLE <= n_rows;
}

/* Returns whether @column now names the samples. */
static gboolean try_as_sample(Reading *reading, guint column, SampleHeading heading) {
  if (column == NO_INDEX || !tells_samples(reading, column, heading))
    return FALSE;

  return export_set_column(reading, column, COLUMN_SAMPLE);
}

static void assign_counts(Reading *reading) {
  export_set_column(reading, terms_find_filled(reading, "individualCount"), COLUMN_COUNTS);
  export_set_column(reading, terms_find_filled(reading, "organismQuantity"), COLUMN_COUNTS);
}

static void assign_sample_by_term(Reading *reading) {
  static const char *const terms[] = {"eventID", "locationID", "parentEventID"};

  for (guint i = 0; i < G_N_ELEMENTS(terms); i++) {
    guint column = terms_find_filled(reading, terms[i]);
    if (try_as_sample(reading, column, HEADED_BY_TERM))
      return;
  }
}

static void assign_sample_by_plain_word(Reading *reading) {
  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    guint meaning = meaning_of(reading, column);
    gboolean names_place = (meaning & WORD_SAMPLE) && !(meaning & (WORD_TIME | WORD_COVARIATE));
    if (!names_place)
      continue;

    if (try_as_sample(reading, column, HEADED_BY_PLAIN_WORD))
      return;
  }
}

void darwin_core_finish_download(Reading *reading) {
  g_return_if_fail(reading != NULL);

  assign_counts(reading);
  assign_sample_by_term(reading);
}

void darwin_core_finish(Reading *reading) {
  g_return_if_fail(reading != NULL);

  summaries_mark_named_totals(reading);
  assign_counts(reading);
  assign_sample_by_term(reading);

  if (reading_find_column(reading, COLUMN_SAMPLE, 0) == NO_INDEX)
    assign_sample_by_plain_word(reading);
}
