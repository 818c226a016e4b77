/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/header.h"

#include "import/detect/words.h"

#include <string.h>

enum {
  FIRST_YEAR = 1800,
  LAST_YEAR = 2100,
  LONGEST_GAP_IN_YEARS = 50,
  /* The rows that look like data, yet may stand above a header with known words, or one after an empty line.
   */
  MOST_ROWS_ABOVE_WORDS = 8,
  MOST_ROWS_ABOVE_GAP = 2,
  FEWEST_IDS = 3,
  ID_TO_COUNT = 4,
  FEWEST_TEXT_ROWS = 5
};

/* Of two rows that could be the header, each of these outweighs all that follow it. */
enum {
  MERIT_OF_EACH_HEADING = 16,
  MERIT_OF_KNOWN_WORDS = 8,
  MERIT_OF_NO_COMMENT = 4,
  MERIT_OF_GAP_ABOVE = 2,
  MERIT_OF_ANY = 1
};

typedef struct {
  guint rising, consecutive, years;
} NumberRun;

/* The best header so far, and the rows so far that look like data. */
typedef struct {
  guint best, best_merit, best_words;
  guint data_above, widest_above;
} Search;

static guint count_distinct_tokens(const CellTable *table, guint row) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint column = 0; column < MIN(cell_table_width(table, row), PROFILED_COLUMNS); column++)
    if (cell_table_token(table, row, column) != TOKEN_BLANK)
      g_hash_table_add(seen, GUINT_TO_POINTER(cell_table_token(table, row, column)));
  return g_hash_table_size(seen);
}

static gboolean starts_with_binomial(const CellTable *table, guint row) {
  TokenText room;
  return words_look_binomial(cell_table_text(table, row, 0, &room));
}

/* One word, such as "Amphibian", above nothing but scientific names. */
static gboolean heads_binomials(const CellTable *table, guint row) {
  TokenText room;
  guint end = MIN(table->n_rows, row + TOP_ROWS), binomials = 0;
  for (guint below = row + 1; below < end; below++) {
    if (cell_table_token(table, below, 0) == cell_table_token(table, row, 0))
      return FALSE;
    binomials += starts_with_binomial(table, below);
  }
  return binomials >= 3 && 10 * binomials >= 9 * (end - row - 1) &&
         !strpbrk(cell_table_text(table, row, 0, &room), " _.");
}

/* "Rana arvalis,many" or "frog,1O" is a first row with a bad count, which must not vanish as a header. */
static gboolean is_spoilt_data(const Body *body, guint row, RowShape shape) {
  const CellTable *table = body->reading->table;
  TokenText room;
  if (shape.known_words > 0 || shape.texts_among_numbers != 1 ||
      cell_table_width(table, row) != body->width || shape.filled != body->width || body->is_numeric[0] ||
      row + 1 == table->n_rows)
    return FALSE;
  const char *last = cell_table_text(table, row, body->width - 1, &room);
  return (g_ascii_isdigit(*last) && strlen(last) <= 4) ||
         (starts_with_binomial(table, row) && starts_with_binomial(table, row + 1) &&
          !words_meaning(cell_table_text(table, row, 0, &room)).some);
}

static NumberRun number_run(const CellTable *table, guint row) {
  NumberRun run = {0};
  gint64 before = 0;
  for (guint column = 0; column < MIN(cell_table_width(table, row), PROFILED_COLUMNS); column++) {
    gint64 number = cell_table_value(table, row, column).count;
    run.rising += number > before;
    run.consecutive += number == before + 1;
    run.years += number >= FIRST_YEAR && number <= LAST_YEAR &&
                 (run.years == 0 || number - before <= LONGEST_GAP_IN_YEARS);
    before = number;
  }
  return run;
}

/* A first cell such as "Species" or "Site" makes headings of the numbers after it. */
static gboolean corner_heads_numbers(const Body *body, guint row, RowShape shape, guint corner) {
  const CellTable *table = body->reading->table;
  guint width = cell_table_width(table, row);
  TokenText room;
  /* "Plots" under a header says how many each sample has. */
  gboolean counts_samples = row > 0 && corner == WORD_SAMPLE &&
                            number_run(table, row).rising != shape.numbers &&
                            g_str_has_suffix(cell_table_text(table, row, 0, &room), "s");
  if (counts_samples || (corner & WORD_SAMPLE_COUNT) || 2 * width <= body->width)
    return FALSE;
  return shape.numbers >= 2 || ((corner & WORD_SPECIES) && !body->is_numeric[0] && width == body->width &&
                                row_shape(body, row + 1).numbers > 0);
}

/* Words and then IDs, as in "river,point,101,102,103". They are in order, or far above the counts below. */
static gboolean lists_ids(const Body *body, guint row, RowShape shape) {
  const CellTable *table = body->reading->table;
  guint width = MIN(cell_table_width(table, row), PROFILED_COLUMNS), first = width - shape.numbers;
  gboolean is_first_full_row = row == 0 || cell_table_width(table, row - 1) < width - 1;
  if (!is_first_full_row || first == 0 || shape.numbers < FEWEST_IDS || shape.filled < width ||
      count_distinct_tokens(table, row) < width)
    return FALSE;
  guint rising = 0, above_all = 0;
  for (guint column = first; column < width; column++) {
    gint64 id = cell_table_value(table, row, column).count, largest = 0;
    for (guint below = row + 1; below < MIN(table->n_rows, TOP_ROWS); below++)
      largest = MAX(largest, cell_table_value(table, below, column).count);
    rising += id > cell_table_value(table, row, column - 1).count;
    above_all += id > ID_TO_COUNT * largest;
  }
  gboolean has_heading = shape.known_words > 0 && (shape.texts_among_numbers > 0 || first > 1);
  gboolean are_numbered =
      number_run(table, row).consecutive * 2 >= shape.numbers || shape.texts_among_numbers > 0;
  gboolean are_sorted = rising == shape.numbers, are_large = 4 * above_all >= 3 * shape.numbers;
  return has_heading ? are_sorted || are_large
                     : are_sorted && are_large && are_numbered && shape.numbers > FEWEST_IDS;
}

static gboolean differs_in_style(const char *text, const char *heading) {
  gboolean differs_in_letters = g_ascii_islower(*text) != g_ascii_islower(*heading) ||
                                g_ascii_isalpha(*text) != g_ascii_isalpha(*heading);
  gboolean has_more_words = strchr(text, ' ') && !strchr(heading, ' ');

  return differs_in_letters || has_more_words || strpbrk(text, G_CSET_DIGITS) || words_look_binomial(text);
}

/* Whether the first row of a table of text differs from every row below, and in style too. */
static gboolean heads_texts(const Body *body) {
  const CellTable *table = body->reading->table;
  guint end = MIN(table->n_rows, TOP_ROWS), unlike_columns = 0;
  if (cell_table_width(table, 0) != body->width || end < FEWEST_TEXT_ROWS)
    return FALSE;
  for (guint column = 0; column < MIN(body->width, PROFILED_COLUMNS); column++) {
    TokenText room, other_room;
    const char *heading = cell_table_text(table, 0, column, &room);
    guint unlike = 0;
    if (!*heading || strpbrk(heading, G_CSET_DIGITS) || words_look_binomial(heading))
      return FALSE;
    for (guint row = 1; row < end; row++) {
      const char *text = cell_table_text(table, row, column, &other_room);
      if (g_str_equal(text, heading))
        return FALSE;
      unlike += body->width > 1 ? differs_in_style(text, heading)
                                : g_ascii_islower(*heading) && g_ascii_isupper(*text);
    }
    unlike_columns += 4 * unlike >= 3 * (end - 1);
  }
  return unlike_columns > 0;
}

/* Site numbers or years for headings. */
static gboolean is_numeric_header(const Body *body, guint row, RowShape shape) {
  const CellTable *table = body->reading->table;
  TokenText room;
  guint corner = words_meaning(cell_table_text(table, row, 0, &room)).whole,
        width = cell_table_width(table, row);
  if (row + 1 == table->n_rows || shape.numbers == 0 || (shape.is_comment && !(corner & WORD_SPECIES)) ||
      starts_with_binomial(table, row))
    return FALSE;
  if (corner & (WORD_SPECIES | WORD_SAMPLE | WORD_NAME | WORD_ID))
    return corner_heads_numbers(body, row, shape, corner);
  NumberRun run = number_run(table, row);
  gboolean has_names = !body->is_numeric[0], all_rising = run.rising == shape.numbers;
  if (row == 0 && all_rising && run.consecutive >= 2 && heads_binomials(table, row))
    return TRUE;
  if (cell_table_token(table, row, 0) == TOKEN_BLANK && (has_names || all_rising) && shape.numbers >= 2)
    return all_rising || shape.filled + 1 >= MIN(body->width, PROFILED_COLUMNS);
  gboolean is_one_short =
      has_names && shape.numbers == MIN(width, PROFILED_COLUMNS) && width + 1 == body->width && width >= 2;
  gboolean counts_up = run.consecutive == shape.numbers && run.consecutive >= 5 && table->n_rows > 2;
  gboolean lists_years = run.years == shape.numbers && run.years >= 2;
  return is_one_short || (all_rising && (counts_up || lists_years));
}

static gboolean is_header_like(const Body *body, guint row, RowShape shape) {
  const CellTable *table = body->reading->table;
  guint width = cell_table_width(table, row);
  if (shape.is_comment && (shape.filled < 2 || width < body->width || width > body->width + 1))
    return FALSE;
  if (shape.filled == 1 && body->width > 1) {
    /* R heads one column of counts with "x", and leaves out the heading of the names. */
    TokenText room;
    return body->width == 2 && shape.numbers == 0 && body->is_numeric[1] &&
           (width == 2 || (shape.known_words && !strchr(cell_table_text(table, row, 0, &room), ' ')));
  }
  if (body->n_numeric == 0)
    return shape.known_words > 0 ||
           (row == 0 && (heads_texts(body) || (body->width == 1 && heads_binomials(table, row))));
  if (!starts_with_binomial(table, row) && lists_ids(body, row, shape))
    return TRUE;
  if (is_spoilt_data(body, row, shape))
    return FALSE;
  if (shape.texts_among_numbers > shape.numbers_among_numbers ||
      (shape.numbers == 0 && shape.known_words >= 2))
    return TRUE;
  return (shape.known_words >= 2 && shape.texts_among_numbers > 0) || is_numeric_header(body, row, shape);
}

static gboolean follows_gap(const CellTable *table, guint row) {
  return row > 0 && cell_table_line(table, row) > cell_table_line(table, row - 1) + 1;
}

static guint merit_of(const Body *body, guint row, RowShape shape) {
  const CellTable *table = body->reading->table;
  guint headings =
      MIN(count_distinct_tokens(table, row) + (cell_table_token(table, row, 0) == TOKEN_BLANK), body->width);
  /* Where spaces separate the cells, a title falls apart into as many as a header has. */
  gboolean may_be_title =
      shape.known_words < 2 &&
      (shape.is_comment || cell_table_width(table, row) > body->width || shape.numbers == 1);
  if (may_be_title && row + 2 < table->n_rows && row_shape(body, row + 1).numbers == 0)
    headings /= 2;
  return MERIT_OF_EACH_HEADING * headings + MERIT_OF_KNOWN_WORDS * (shape.known_words > 0) +
         MERIT_OF_NO_COMMENT * !shape.is_comment + MERIT_OF_GAP_ABOVE * follows_gap(table, row) +
         MERIT_OF_ANY;
}

/* A row under others that look like data must prove itself, or one stray word would drop them all. */
static gboolean is_proven(const Search *search, const Body *body, guint row, RowShape shape) {
  gboolean after_gap = follows_gap(body->reading->table, row);
  gboolean is_wider =
      shape.filled > search->widest_above && shape.filled > 2 && shape.texts_among_numbers != 1;
  gboolean is_named = shape.known_words >= (body->width == 1 && after_gap ? 1 : 2) ||
                      (shape.known_words > 0 && shape.texts_among_numbers > 1);
  gboolean stands_apart = after_gap && search->best == NO_INDEX && body->width > 1;
  return search->data_above == 0 || is_wider || (is_named && search->data_above <= MOST_ROWS_ABOVE_WORDS) ||
         (stands_apart && search->data_above <= MOST_ROWS_ABOVE_GAP);
}

static void consider(Search *search, const Body *body, guint row, RowShape shape) {
  guint merit = merit_of(body, row, shape);
  /* Nothing replaces a full header that has words we know. */
  gboolean is_settled =
      search->best_merit >= MERIT_OF_EACH_HEADING * body->width + MERIT_OF_KNOWN_WORDS + MERIT_OF_NO_COMMENT;
  gboolean says_more =
      merit == search->best_merit && row == search->best + 1 && shape.known_words > search->best_words;
  if (says_more || (merit > search->best_merit && !is_settled && is_proven(search, body, row, shape))) {
    search->best = row;
    search->best_merit = merit;
    search->best_words = shape.known_words;
  }
}

gboolean header_is_made_up(const Body *body, guint row) {
  const CellTable *table = body->reading->table;
  guint width = MIN(cell_table_width(table, row), PROFILED_COLUMNS);
  if (width < 2 || row + 2 >= table->n_rows)
    return FALSE;
  for (guint column = 1; column < width; column++) {
    TokenText room;
    if (!words_are_placeholder(cell_table_text(table, row, column, &room)))
      return FALSE;
  }
  RowShape below = row_shape(body, row + 1);
  return below.numbers == 0 && below.filled + 1 >= width && below.texts_among_numbers > 0 &&
         4 * count_distinct_tokens(table, row + 1) >= 3 * below.filled;
}

guint header_find(const Body *body) {
  const CellTable *table = body->reading->table;
  Search search = {.best = NO_INDEX};
  for (guint row = 0; row < MIN(table->n_rows, TOP_ROWS); row++) {
    if (body->reading->row_roles[row] != ROW_DATA)
      continue;
    RowShape shape = row_shape(body, row);
    gboolean can_head = row + 1 < table->n_rows || row == 0 || shape.known_words > 0;
    if (can_head && is_header_like(body, row, shape)) {
      consider(&search, body, row, shape);
    } else if (shape.numbers_among_numbers > 0 && !shape.is_comment &&
               (row > 0 || shape.texts_among_numbers == 0)) {
      search.data_above++;
      search.widest_above = MAX(search.widest_above, shape.filled);
    }
  }
  return search.best;
}
