/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/totals.h"

#include "base/bit-length.h"
#include "import/cells/skips.h"
#include "import/detect/last-rows.h"
#include "import/detect/summaries.h"
#include "import/reading/roles.h"
#include "import/tally/token-memo.h"

#include <glib/gi18n.h>
#include <math.h>

static const RoleRule rule_total_by_label = {"total-by-label", N_("the label names a total")};
static const RoleRule rule_total_by_sum = {"total-by-sum", N_("the values are the sums of others")};

/* A row or a column. Its hash is linear in its counts, so the hash of a sum is the sum of the hashes. */
typedef struct {
  guint index;
  guint64 hash;
  float surprise; /* in bits: how unlikely a match by chance is */
  guint nonzero;
} Line;

typedef struct {
  Reading *reading;
  gboolean of_rows;
  guint label_column;
  GArray *lines;
} Search;

typedef enum {
  LABEL_NONE_AT_ALL,
  LABEL_MISSING,
  LABEL_UNLIKE_OTHERS,
  LABEL_LIKE_OTHERS
} Label;

enum {
  CERTAIN_BITS = 18,
  RARE_BITS = 10,
  DOUBTFUL_BITS = 5,
  LONGEST_CODE = 3
};

static guint64 weight_of(guint position) {
  guint64 x = (position + G_GUINT64_CONSTANT(1)) * 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 29)) * 0xbf58476d1ce4e5b9;
  return (x ^ (x >> 32)) | 1;
}

static inline void add_count(Line *line, guint64 weight, gint64 count) {
  line->hash += weight * (guint64)count;
  line->surprise += count > 0 ? (float)bit_length((guint64)count) : 0;
  line->nonzero += count > 0;
}

static const char *label_of(const Search *search, guint position, TokenText *room) {
  guint index = g_array_index(search->lines, Line, position).index;
  if (!search->of_rows)
    return reading_heading(search->reading, index, room);
  return search->label_column == NO_INDEX
             ? ""
             : cell_table_text(search->reading->table, index, search->label_column, room);
}

static const char *neighbour_of(const Search *search, guint position, TokenText *room) {
  return label_of(search, position > 0 ? position - 1 : 1, room);
}

static gboolean is_unlabelled(const Search *search, guint position) {
  TokenText room;
  return !*label_of(search, position, &room) && *neighbour_of(search, position, &room);
}

static Label judge_label(const Search *search, guint position) {
  TokenText room, other_room;
  const char *label = label_of(search, position, &room), *other = neighbour_of(search, position, &other_room);
  if (!*label)
    return *other ? LABEL_MISSING : LABEL_NONE_AT_ALL;
  return words_look_binomial(label) || words_are_one_series(label, other) ? LABEL_LIKE_OTHERS
                                                                          : LABEL_UNLIKE_OTHERS;
}

static gboolean is_total(const Search *search, const Line *line) {
  return search->of_rows ? search->reading->row_roles[line->index] == ROW_TOTAL
                         : search->reading->column_roles[line->index] == COLUMN_TOTAL;
}

static gboolean mark_total(const Search *search, const Line *line) {
  return search->of_rows ? roles_set_row(search->reading, line->index, ROW_TOTAL, &rule_total_by_sum)
                         : roles_set_column(search->reading, line->index, COLUMN_TOTAL, &rule_total_by_sum);
}

static void warn_of_doubt(const Search *search, const Line *line, gboolean left_out) {
  Reading *reading = search->reading;
  guint number = search->of_rows ? cell_table_line(reading->table, line->index)
                                 : cell_table_column_number(reading->table, line->index);
  g_autofree char *text = g_strdup_printf("%u", number);
  g_autofree char *where = g_strdup_printf(search->of_rows ? _("Line %u") : _("Column %u"), number);
  Notice *notice = notices_warn(
      reading->notices, "ambiguous",
      left_out ? _("%s equals the sum of all the others, so it was left out as a total. That could be a "
                   "coincidence.")
               : _("%s equals the sum of all the others. It was counted, but it could be a total."),
      where);
  ReadingOption keep = search->of_rows ? OPTION_KEEP_ROWS : OPTION_KEEP_COLUMNS,
                ignore = search->of_rows ? OPTION_IGNORE_ROWS : OPTION_IGNORE_COLUMNS;
  notice_offer_reading(notice, left_out ? keep : ignore, text);
}

/* The surprise from which chance cannot explain a sum. Any of many runs could match a subtotal. */
static double bits_needed(const Search *search, Label label, gboolean is_grand) {
  return CERTAIN_BITS + (is_grand ? 0 : 2 * log2(search->lines->len)) +
         (label == LABEL_LIKE_OTHERS ? CERTAIN_BITS : 0);
}

/* @parts lines add up to this one; @is_grand when they are all the others. */
static gboolean accept(const Search *search, guint position, guint parts, gboolean is_grand) {
  const Line *line = &g_array_index(search->lines, Line, position);
  Label label = judge_label(search, position);
  TokenText room;
  /* The few counts of a rare species often equal those of its neighbours together. */
  gboolean may_be_rare = !search->of_rows && !is_grand && line->surprise < RARE_BITS;
  if (may_be_rare)
    return FALSE;
  if (label == LABEL_MISSING)
    return parts >= 2 || is_grand;
  gboolean is_headed_as_counts =
      label == LABEL_UNLIKE_OTHERS && (words_meaning(label_of(search, position, &room)).whole & WORD_COUNT);
  if (parts >= 2 && line->nonzero >= 2 &&
      (is_headed_as_counts || line->surprise >= bits_needed(search, label, is_grand)))
    return TRUE;
  if (!is_grand || parts < (line->nonzero >= 3 ? 2 : 4) || line->surprise < DOUBTFUL_BITS)
    return FALSE;
  gboolean is_likely =
      search->of_rows ? line->nonzero >= 3 || parts >= 6 : line->nonzero >= 3 && line->surprise >= RARE_BITS;
  gboolean left_out = label != LABEL_LIKE_OTHERS && is_likely;
  warn_of_doubt(search, line, left_out);
  return left_out;
}

static gboolean lacks_a_label(const Search *search) {
  for (guint position = 0; search->label_column != NO_INDEX && position < search->lines->len; position++)
    if (cell_table_token(search->reading->table, g_array_index(search->lines, Line, position).index,
                         search->label_column) == TOKEN_BLANK)
      return TRUE;
  return FALSE;
}

static guint position_at(const Search *search, guint step, gboolean backward) {
  return backward ? search->lines->len - 1 - step : step;
}

static gboolean could_be_part(const Search *search, guint position) {
  const Line *line = &g_array_index(search->lines, Line, position);
  return line->nonzero > 0 && !is_total(search, line);
}

/* A total equals the sum of a run of the lines just before it, other totals aside. */
static void sweep(const Search *search, gboolean backward) {
  g_autoptr(GHashTable) parts_at_sum = g_hash_table_new(NULL, NULL);
  guint count = search->lines->len, parts = 0, last = 0;
  guint64 sum = 0;
  for (guint step = 0; step < count; step++)
    if (could_be_part(search, position_at(search, step, backward)))
      last = step;
  /* In a single column, sums match by chance too often to look for subtotals that have a name. */
  gboolean is_list = search->of_rows && reading_count_columns(search->reading, COLUMN_COUNTS) == 1;
  gboolean grand_only = is_list && !lacks_a_label(search);
  for (guint step = 0; step < count; step++) {
    guint position = position_at(search, step, backward);
    const Line *line = &g_array_index(search->lines, Line, position);
    if (!could_be_part(search, position))
      continue;
    gpointer before = NULL;
    gboolean matches =
        parts > 0 &&
        (sum == line->hash ||
         g_hash_table_lookup_extended(parts_at_sum, GSIZE_TO_POINTER(sum - line->hash), NULL, &before));
    gboolean is_grand = !before && step == last;
    /* In a list, a named row can only be the total of all that stand above it. One sorted from its commonest
     * species down starts with half of the individuals now and then. */
    gboolean needs_blank = is_list && (backward || !is_grand);
    if (matches && (!needs_blank || is_unlabelled(search, position)) &&
        accept(search, position, parts - GPOINTER_TO_UINT(before), is_grand) && mark_total(search, line))
      continue;
    sum += line->hash;
    parts++;
    if (!grand_only)
      g_hash_table_insert(parts_at_sum, GSIZE_TO_POINTER(sum), GUINT_TO_POINTER(parts));
  }
}

/* "All" after a species name describes that species, and an unheaded "Total" after its count is a side note.
 */
static gboolean is_remark(const Reading *reading, guint row, const Cell *cell) {
  const CellTable *table = reading->table;
  TokenText room;
  if (cell->column == 0 || cell_table_token(table, row, 0) == TOKEN_BLANK)
    return FALSE;
  return g_ascii_strncasecmp(table->strings[cell->token - TOKEN_STRING].text, "all", 3) == 0 ||
         (cell->column > 1 && reading->header != NO_INDEX && !*reading_heading(reading, cell->column, &room));
}

static gboolean is_label_of_total(const Reading *reading, const char *text) {
  /* The first columns of an export identify its records. */
  if (reading->known && text_is_code(text, strlen(text)))
    return FALSE;

  return words_name_a_total(text);
}

static gboolean names_a_total(const Reading *reading, Token token, TokenMemo verdicts) {
  const CellTable *table = reading->table;
  guint verdict;
  if (cell_table_token_value(table, token).kind != CELL_TEXT)
    return FALSE;
  if (!token_memo_find(verdicts, token, &verdict))
    verdict = token_memo_keep(verdicts, token,
                              (guint)is_label_of_total(reading, table->strings[token - TOKEN_STRING].text));
  return verdict != 0;
}

void totals_mark_named_rows(Reading *reading) {
  const CellTable *table = reading->table;
  if (reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;
  g_auto(TokenMemo) verdicts = token_memo_new(table);
  guint rows = 0, totals[LABEL_COLUMNS] = {0}, first_total = NO_INDEX;
  FOR_DATA_ROWS (row, reading) {
    rows++;
    FOR_LABEL_CELLS (cell, table, row) {
      if (names_a_total(reading, cell->token, verdicts)) {
        totals[cell->column]++;
        first_total = MIN(first_total, row);
      }
    }
  }
  for (guint row = first_total; row != NO_INDEX; row = reading_find_data_row(reading, row + 1))
    FOR_LABEL_CELLS (cell, table, row) {
      /* A column that says "all" or "total" on most rows describes a method. */
      if (names_a_total(reading, cell->token, verdicts) && !is_remark(reading, row, cell) &&
          2 * totals[cell->column] <= rows)
        roles_set_row(reading, row, ROW_TOTAL, &rule_total_by_label);
    }
}

/* Whether @total is the sum of the other candidates on most rows. A few may be mistyped. */
static gboolean mostly_adds_up(const Survey *survey, guint total) {
  const CellTable *table = survey->reading->table;
  guint matches = 0, rows = 0;
  FOR_DATA_ROWS (row, survey->reading) {
    gint64 sum = 0, stated = cell_table_value(table, row, total).count;
    /* A singleton's total equals too many other figures. */
    if (stated < 2)
      continue;
    rows++;
    for (guint i = 0; i < survey->candidates->len; i++)
      if (survey->reading->column_roles[survey_candidate(survey, i)] != COLUMN_TOTAL)
        sum += cell_table_value(table, row, survey_candidate(survey, i)).count;
    matches += sum == stated;
  }
  return 2 * matches >= rows;
}

static GArray *lines_of_candidates(const Survey *survey) {
  const CellTable *table = survey->reading->table;
  g_autofree Line *all = g_new0(Line, survey->n_columns);
  FOR_DATA_ROWS (row, survey->reading) {
    guint64 weight = weight_of(row);
    FOR_STORED_CELLS (cell, table, row) {
      add_count(&all[cell->column], weight, cell_table_token_value(table, cell->token).count);
    }
  }
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
  for (guint i = 0; i < survey->candidates->len; i++) {
    guint column = survey_candidate(survey, i);
    all[column].index = column;
    /* The whole numbers among fractions add up only by chance. */
    all[column].nonzero *=
        survey->facts[column].not_whole == 0 && survey->reading->column_choices[column] != CHOICE_TO_KEEP;
    g_array_append_val(lines, all[column]);
  }
  return lines;
}

/* "All" or "SUM" over fewer individuals than most columns have is the code of a species. */
static gboolean is_rare_code(const Survey *survey, guint column, const char *heading) {
  guint larger = 0;
  if (strlen(heading) > LONGEST_CODE)
    return FALSE;
  for (guint i = 0; i < survey->candidates->len; i++)
    larger += survey->facts[survey_candidate(survey, i)].sum > survey->facts[column].sum;
  return larger >= 2 && survey->facts[column].nonzero < survey->n_rows;
}

/* Returns whether there were any. */
static gboolean mark_named_columns(Survey *survey) {
  gboolean found = FALSE;
  for (guint i = 0; i < survey->candidates->len; i++) {
    TokenText room;
    guint column = survey_candidate(survey, i);
    const char *heading = reading_heading(survey->reading, column, &room);
    if (!(survey->columns[column].meaning.some & WORD_TOTAL) || !words_name_a_total(heading))
      continue;
    if (is_rare_code(survey, column, heading))
      survey->columns[column].meaning = (Meaning){0};
    else
      found |= roles_set_column(survey->reading, column, COLUMN_TOTAL, &rule_total_by_label);
  }
  return found;
}

/* "Total" beside a percentage, or "Total 2019" beside "Total 2020", holds the counts themselves. So does one
 * beside a few other figures that do not add up to it. */
static gboolean totals_are_the_counts(const Survey *survey) {
  const Reading *reading = survey->reading;
  guint others = 0, total = reading_find_column(reading, COLUMN_TOTAL, 0);
  for (guint i = 0; i < survey->candidates->len; i++) {
    guint column = survey_candidate(survey, i);
    others += reading->column_roles[column] != COLUMN_TOTAL && survey->facts[column].nonzero > 0 &&
              !(survey->columns[column].meaning.whole & WORD_QUANTITY);
  }
  return others == 0 ||
         (others <= 2 && survey->n_rows >= 4 && reading_count_columns(reading, COLUMN_TOTAL) == 1 &&
          survey->facts[total].not_whole == 0 && !mostly_adds_up(survey, total));
}

void totals_mark_columns(Survey *survey) {
  Reading *reading = survey->reading;
  if (reading_has_option(reading, OPTION_KEEP_TOTALS) || survey->counts_are_chosen ||
      survey->candidates->len < 2)
    return;
  summaries_drop_richness(survey);
  gboolean has_named = mark_named_columns(survey);
  g_autoptr(GArray) lines = lines_of_candidates(survey);
  Search search = {reading, FALSE, NO_INDEX, lines};
  sweep(&search, FALSE);
  sweep(&search, TRUE);
  gboolean are_counts = has_named && totals_are_the_counts(survey);
  guint kept = 0;
  for (guint i = 0; i < lines->len; i++) {
    guint column = survey_candidate(survey, i);
    if (are_counts)
      roles_set_column(reading, column, COLUMN_IGNORED, NULL);
    if (reading->column_roles[column] != COLUMN_TOTAL)
      g_array_index(survey->candidates, guint, kept++) = column;
  }
  g_array_set_size(survey->candidates, kept);
}

/* What sweep() could find in a list: a row with no label, or a last count that is the sum of the others. It
 * spares a long list its array of lines. */
static gboolean list_could_hold_total(const Reading *reading, guint labels) {
  const CellTable *table = reading->table;
  guint counts = reading_find_column(reading, COLUMN_COUNTS, 0);
  guint64 sum = 0, last = 0;
  FOR_DATA_ROWS (row, reading) {
    if (labels != NO_INDEX && cell_table_token(table, row, labels) == TOKEN_BLANK)
      return TRUE;
    guint64 count = (guint64)cell_table_value(table, row, counts).count;
    if (count > 0 && !roles_row_is_chosen(reading, row)) {
      sum += count;
      last = count;
    }
  }
  return sum == 2 * last;
}

static GArray *lines_of_rows(const Reading *reading) {
  const CellTable *table = reading->table;
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
  FOR_DATA_ROWS (row, reading) {
    Line line = {.index = row};
    FOR_STORED_CELLS (cell, table, row) {
      if (reading->column_roles[cell->column] == COLUMN_COUNTS)
        add_count(&line, weight_of(cell->column), cell_table_token_value(table, cell->token).count);
    }
    if (!roles_row_is_chosen(reading, row))
      g_array_append_val(lines, line);
  }
  return lines;
}

void totals_mark_rows(Reading *reading) {
  if (reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;
  summaries_mark_families(reading);
  guint labels = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (labels == NO_INDEX)
    labels = reading_find_column(reading, COLUMN_SAMPLE, 0);
  if (reading_count_columns(reading, COLUMN_COUNTS) != 1 || list_could_hold_total(reading, labels)) {
    g_autoptr(GArray) lines = lines_of_rows(reading);
    if (lines->len < 2)
      return;
    Search search = {reading, TRUE, labels, lines};
    sweep(&search, FALSE);
    sweep(&search, TRUE);
  }
  last_rows_mark_summaries(reading, labels);
}
