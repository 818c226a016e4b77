/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/decimal-mark.h"

#include <string.h>

/* One that is too small to have a mark for its thousands. */
static gboolean has_small_count(const CellTable *table) {
  for (guint i = 0; i < cell_table_n_cells(table); i++) {
    Token token = table->cells[i].token;

    if (token > 0 && token < 1000)
      return TRUE;
  }

  return FALSE;
}

/* A string that is a number under one mark alone adds to @votes for it. One that is a number under both adds
 * to @undecided, for the mark that it holds. */
static void vote(CellString *string, MarkVotes *votes, MarkVotes *undecided) {
  if (g_ascii_isalpha(*string->text))
    return;

  const char *mark = strpbrk(string->text, ".,");
  if (!mark || !g_ascii_isdigit(mark[1]))
    return;

  gboolean suits_point = cell_kind_is_number(cell_value_parse(string->text, '.').kind);
  gboolean suits_comma = cell_kind_is_number(cell_value_parse(string->text, ',').kind);

  string->mark_matters = suits_point && suits_comma;
  if (string->mark_matters) {
    if (strchr(string->text, ','))
      undecided->comma++;
    else
      undecided->point++;
  } else if (suits_comma) {
    votes->comma++;
  } else if (suits_point) {
    votes->point++;
  }
}

/* "1.234" beside plain small counts is a thousand. Where every number has the mark, it is a decimal one. */
static char guess_mark(const CellTable *table, MarkVotes undecided) {
  if (has_small_count(table))
    return undecided.point > undecided.comma ? ',' : '.';

  return undecided.comma > undecided.point ? ',' : '.';
}

void decimal_mark_decide(CellTable *table, MarkVotes whole_with) {
  g_return_if_fail(table != NULL);

  MarkVotes votes = whole_with;
  MarkVotes undecided = {0};

  for (guint i = 0; i < table->n_strings; i++)
    vote(&table->strings[i], &votes, &undecided);

  table->mark_is_guessed = votes.point + votes.comma == 0 && undecided.point + undecided.comma > 0;
  if (table->mark_is_guessed)
    table->decimal_mark = guess_mark(table, undecided);
  else
    table->decimal_mark = votes.comma > votes.point ? ',' : '.';
}
