/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/decimal-mark.h"

#include <string.h>

static gboolean has_small_count(const CellTable *table) {
  for (guint i = 0; i < cell_table_n_cells(table); i++)
    if (table->cells[i].token > 0 && table->cells[i].token < 1000)
      return TRUE;
  return FALSE;
}

/* Cells that are numbers under one mark alone vote for it. With no vote, "1.234" beside plain small counts
 * is a thousand; where every number has the mark, it is a decimal one. */
void decimal_mark_decide(CellTable *table, const guint whole_with[2]) {
  guint votes[2] = {whole_with[0], whole_with[1]}, undecided[2] = {0, 0};
  for (guint i = 0; i < table->n_strings; i++) {
    const char *text = table->strings[i].text;
    const char *mark = strpbrk(text, ".,");
    if (!mark || !g_ascii_isdigit(mark[1]))
      continue;
    CellValue point = cell_value_parse(text, '.'), comma = cell_value_parse(text, ',');
    if (cell_kind_is_number(point.kind) != cell_kind_is_number(comma.kind))
      votes[cell_kind_is_number(comma.kind)]++;
    table->strings[i].mark_matters = cell_kind_is_number(point.kind) && cell_kind_is_number(comma.kind);
    undecided[strchr(text, ',') != NULL] += table->strings[i].mark_matters;
  }
  table->mark_is_guessed = votes[0] + votes[1] == 0 && undecided[0] + undecided[1] > 0;
  gboolean comma = votes[1] > votes[0];
  if (table->mark_is_guessed)
    comma = has_small_count(table) ? undecided[0] > undecided[1] : undecided[1] > undecided[0];
  table->decimal_mark = comma ? ',' : '.';
}
