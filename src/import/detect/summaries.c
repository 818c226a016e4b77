/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/summaries.h"

#include "import/cells/marks.h"
#include "import/cells/skips.h"
#include "import/detect/words.h"
#include "import/reading/roles.h"
#include "import/tally/token-memo.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_total_by_label = {"total-by-label", N_("the label names a total")};
static const RoleRule rule_footer = {"footer",
                                     N_("a mean, a richness, an index or a remark stands below the table")};

enum {
  MOST_CODES_JUDGED = 10000,
  FOOTER_ROWS = 16
};

typedef enum {
  SUMMARY_NO,
  SUMMARY_IF_BELOW_ONE,
  SUMMARY_YES
} Summary;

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

/* What is known of the texts that may label a row. */
typedef struct {
  TokenMemo verdicts;
  guint codes_left; /* to be judged. The rest identify records, as all those of an export do. */
} Labels;

static gboolean is_label_of_total(Labels *labels, const char *text) {
  if (text_is_code(text, strlen(text))) {
    if (labels->codes_left == 0)
      return FALSE;
    labels->codes_left--;
  }

  return words_name_a_total(text);
}

static gboolean names_a_total(const CellTable *table, Token token, Labels *labels) {
  if (cell_table_token_value(table, token).kind != CELL_TEXT)
    return FALSE;

  guint verdict;
  if (token_memo_find(labels->verdicts, token, &verdict))
    return verdict != 0;

  gboolean is_total = is_label_of_total(labels, table->strings[token - TOKEN_STRING].text);
  token_memo_keep(labels->verdicts, token, (guint)is_total);

  return is_total;
}

void summaries_mark_named_totals(Reading *reading) {
  if (reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;

  const CellTable *table = reading->table;
  g_auto(TokenMemo) verdicts = token_memo_new(table);
  Labels labels = {.verdicts = verdicts, .codes_left = reading->known ? 0 : MOST_CODES_JUDGED};
  guint rows = 0, totals[LABEL_COLUMNS] = {0}, first_total = NO_INDEX;
  FOR_DATA_ROWS (row, reading) {
    rows++;
    FOR_LABEL_CELLS (cell, table, row) {
      if (names_a_total(table, cell->token, &labels)) {
        totals[cell->column]++;
        first_total = MIN(first_total, row);
      }
    }
  }
  for (guint row = first_total; row != NO_INDEX; row = reading_find_data_row(reading, row + 1))
    FOR_LABEL_CELLS (cell, table, row) {
      /* A column that says "all" or "total" on most rows describes a method. */
      if (names_a_total(table, cell->token, &labels) && !is_remark(reading, row, cell) &&
          2 * totals[cell->column] <= rows)
        roles_set_row(reading, row, ROW_TOTAL, &rule_total_by_label);
    }
}

/* A row that lacks the names which @model has is a remark if it has a word under the counts. */
static Summary judge_unnamed(const CellTable *table, guint row, guint model) {
  Summary summary = SUMMARY_IF_BELOW_ONE;

  for (guint column = 0; column < cell_table_width(table, row); column++) {
    TokenText room;
    if (cell_table_value(table, row, column).kind != CELL_TEXT)
      continue;
    if (cell_table_value(table, model, column).kind == CELL_TEXT)
      return SUMMARY_NO;
    if (!marks_say_present(cell_table_text(table, row, column, &room), MARKS_SIGNS | MARKS_COVER))
      summary = SUMMARY_YES;
  }

  return summary;
}

static Summary judge_row(const Reading *reading, guint row, guint first_row) {
  const CellTable *table = reading->table;
  if (reading->row_roles[row] != ROW_DATA)
    return reading->row_roles[row] == ROW_TOTAL ? SUMMARY_YES : SUMMARY_IF_BELOW_ONE;

  gboolean is_unnamed =
      cell_table_token(table, row, 0) == TOKEN_BLANK && cell_table_token(table, first_row, 0) != TOKEN_BLANK;
  Summary unnamed = is_unnamed ? judge_unnamed(table, row, first_row) : SUMMARY_NO;
  if (unnamed != SUMMARY_NO)
    return unnamed;

  guint column = 0;
  while (column < LABEL_COLUMNS && cell_table_token(table, row, column) == TOKEN_BLANK)
    column++;

  TokenText room;
  TokenText first_room;
  const char *label = cell_table_text(table, row, column, &room);
  const char *first_label = cell_table_text(table, first_row, column, &first_room);
  Token token = cell_table_token(table, row, column);
  gboolean is_repeated = token == cell_table_token(table, row - 1, column) ||
                         (row + 1 < table->n_rows && token == cell_table_token(table, row + 1, column));
  gboolean is_like_others =
      is_repeated || g_str_equal(label, first_label) || words_are_one_series(label, first_label);
  if (cell_table_value(table, row, column).kind != CELL_TEXT || words_look_binomial(label) || is_like_others)
    return SUMMARY_NO;

  Meaning meaning = words_meaning(label);
  if (strlen(label) > 3 && (meaning.whole & (WORD_COUNT | WORD_SPECIES_COUNT | WORD_STATISTIC)))
    return SUMMARY_YES;

  /* A longer row can be weighed by its values. */
  gboolean is_one_figure = cell_table_width(table, row) <= LABEL_COLUMNS;
  gboolean is_symbol = strlen(label) <= 2 && strlen(first_label) > 2;
  if (!is_one_figure)
    return SUMMARY_NO;
  if (meaning.some & WORD_INDEX)
    return SUMMARY_YES;

  return is_symbol ? SUMMARY_IF_BELOW_ONE : SUMMARY_NO;
}

void summaries_mark_footer(Reading *reading) {
  guint n_rows = reading->table->n_rows, first = reading_find_data_row(reading, 0), top = n_rows;
  if (first == NO_INDEX || reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;
  for (guint row = n_rows - 1; row > first + 1 && row + FOOTER_ROWS >= n_rows; row--) {
    Summary summary = judge_row(reading, row, first);
    if (summary == SUMMARY_NO)
      break;
    top = summary == SUMMARY_YES ? row : top;
  }

  for (guint row = top; row < n_rows; row++)
    if (reading->row_roles[row] == ROW_DATA)
      roles_set_row(reading, row, ROW_TOTAL, &rule_footer);
}
