/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/marks.h"

#include <string.h>

enum {
  LONGEST_MARK = 8,
  /* Fewer could be headings, such as the x and y of a map. */
  FEWEST_MARKS = 3
};

static const char *const present_signs[] = {"x", "×", "+", "*", "✓", "✔", "√", "•", "●", NULL};
static const char *const present_words[] = {"yes", "y",  "true", "present", "p", "oui",
                                            "sí",  "si", "sim",  "ja",      NULL};
static const char *const cover_classes[] = {"r", "2m", "2a", "2b", "(+)", "<1", "<1%", "<5", "<5%", NULL};
static const char *const absent_words[] = {"no",  "n",   "false", "absent", "a",
                                           "non", "não", "nein",  "nee",    NULL};

static gboolean is_one_of(const char *text, const char *const *words) {
  for (; *words; words++) {
    if (g_ascii_strcasecmp(text, *words) == 0)
      return TRUE;
  }

  return FALSE;
}

gboolean marks_say_present(const char *text, MarkKinds kinds) {
  g_return_val_if_fail(text != NULL, FALSE);

  if ((kinds & MARKS_SIGNS) && is_one_of(text, present_signs))
    return TRUE;

  if ((kinds & MARKS_WORDS) && is_one_of(text, present_words))
    return TRUE;

  return (kinds & MARKS_COVER) && is_one_of(text, cover_classes);
}

gboolean marks_say_absent(const char *text) {
  g_return_val_if_fail(text != NULL, FALSE);

  return is_one_of(text, absent_words);
}

static gboolean could_be_mark(const CellString *string) {
  return string->value.kind == CELL_TEXT && strnlen(string->text, LONGEST_MARK + 1) <= LONGEST_MARK;
}

static gboolean is_presence(const CellString *string, MarkKinds kinds) {
  return could_be_mark(string) && marks_say_present(string->text, kinds);
}

static gboolean has_any_presence(const CellTable *table, MarkKinds kinds) {
  for (guint i = 0; i < table->n_strings; i++) {
    if (is_presence(&table->strings[i], kinds))
      return TRUE;
  }

  return FALSE;
}

/* How many cells below the first row hold each string. */
static guint *count_uses(const CellTable *table) {
  guint *uses = g_new0(guint, table->n_strings);

  for (guint i = cell_table_first_cell(table, 1); i < cell_table_n_cells(table); i++) {
    Token token = table->cells[i].token;

    if (token >= TOKEN_STRING)
      uses[token - TOKEN_STRING]++;
  }

  return uses;
}

static guint count_presences(const CellTable *table, const guint *uses, MarkKinds kinds) {
  guint count = 0;

  for (guint i = 0; i < table->n_strings; i++) {
    if (uses[i] > 0 && is_presence(&table->strings[i], kinds))
      count += uses[i];
  }

  return count;
}

CellTable *marks_view_new(const CellTable *table, MarkKinds kinds) {
  g_return_val_if_fail(table != NULL, NULL);

  if (table->n_rows < 2 || !has_any_presence(table, kinds))
    return NULL;

  g_autofree guint *uses = count_uses(table);
  guint fewest = kinds & MARKS_COVER ? 1 : FEWEST_MARKS;
  if (count_presences(table, uses, kinds) < fewest)
    return NULL;

  /* "No" is an absence only in a table that says "yes". */
  gboolean has_words = count_presences(table, uses, kinds & MARKS_WORDS) >= FEWEST_MARKS;

  CellTable *view = g_memdup2(table, sizeof *table);
  view->strings = g_memdup2(table->strings, table->n_strings * sizeof(CellString));

  for (guint i = 0; i < view->n_strings; i++) {
    CellString *string = &view->strings[i];
    if (uses[i] == 0 || !could_be_mark(string))
      continue;

    if (marks_say_present(string->text, kinds))
      string->value = (CellValue){.kind = CELL_COUNT, .count = 1};
    else if (has_words && marks_say_absent(string->text))
      string->value = (CellValue){.kind = CELL_COUNT, .count = 0};
  }

  cell_table_list_kinds(view);
  return view;
}

void marks_view_free(CellTable *view) {
  g_return_if_fail(view != NULL);

  g_free(view->strings);
  g_free(view->kinds);
  g_free(view);
}
