/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/marks.h"

#include <string.h>

enum {
  LONGEST_MARK = 8,
  /* Fewer could be headings, such as the x and y of a map. */
  FEWEST_MARKS = 3
};

static gboolean is_one_of(const char *text, const char *const *words) {
  for (; *words; words++)
    if (g_ascii_strcasecmp(text, *words) == 0)
      return TRUE;
  return FALSE;
}

gboolean marks_say_present(const char *text, MarkKinds kinds) {
  static const char *const signs[] = {"x", "×", "+", "*", "✓", "✔", "√", "•", "●", NULL};
  static const char *const words[] = {"yes", "y",  "true", "present", "p", "oui",
                                      "sí",  "si", "sim",  "ja",      NULL};
  static const char *const cover[] = {"r", "2m", "2a", "2b", "(+)", "<1", "<1%", "<5", "<5%", NULL};
  return ((kinds & MARKS_SIGNS) && is_one_of(text, signs)) ||
         ((kinds & MARKS_WORDS) && is_one_of(text, words)) ||
         ((kinds & MARKS_COVER) && is_one_of(text, cover));
}

gboolean marks_say_absent(const char *text) {
  static const char *const words[] = {"no", "n", "false", "absent", "a", "non", "não", "nein", "nee", NULL};
  return is_one_of(text, words);
}

static gboolean could_be_mark(const CellString *string) {
  return string->value.kind == CELL_TEXT && strnlen(string->text, LONGEST_MARK + 1) <= LONGEST_MARK;
}

static gboolean has_any_mark(const CellTable *table, MarkKinds kinds) {
  for (guint i = 0; i < table->n_strings; i++)
    if (could_be_mark(&table->strings[i]) && marks_say_present(table->strings[i].text, kinds))
      return TRUE;
  return FALSE;
}

/* How many cells below the first row hold each string. */
static guint *count_uses(const CellTable *table) {
  guint *uses = g_new0(guint, table->n_strings);
  for (guint i = cell_table_first_cell(table, 1); i < cell_table_n_cells(table); i++)
    if (table->cells[i].token >= TOKEN_STRING)
      uses[table->cells[i].token - TOKEN_STRING]++;
  return uses;
}

CellTable *marks_view_new(const CellTable *table, MarkKinds kinds) {
  if (table->n_rows < 2 || !has_any_mark(table, kinds))
    return NULL;
  g_autofree guint *uses = count_uses(table);
  g_autofree CellString *strings = g_memdup2(table->strings, table->n_strings * sizeof *strings);
  guint n_marks = 0, n_words = 0;
  for (guint i = 0; i < table->n_strings; i++) {
    if (uses[i] == 0 || !could_be_mark(&strings[i]) || !marks_say_present(strings[i].text, kinds))
      continue;
    strings[i].value = (CellValue){CELL_COUNT, 1};
    n_marks += uses[i];
    n_words += marks_say_present(strings[i].text, MARKS_WORDS) ? uses[i] : 0;
  }
  if (n_marks < (kinds & MARKS_COVER ? 1 : FEWEST_MARKS))
    return NULL;
  for (guint i = 0; i < table->n_strings && n_words >= FEWEST_MARKS; i++)
    if (uses[i] > 0 && could_be_mark(&strings[i]) && marks_say_absent(strings[i].text))
      strings[i].value = (CellValue){CELL_COUNT, 0};
  CellTable *view = g_memdup2(table, sizeof *table);
  view->strings = g_steal_pointer(&strings);
  return view;
}

void marks_view_free(CellTable *view) {
  g_free(view->strings);
  g_free(view);
}
