/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/row-filter.h"

#include "base/name-list.h"
#include "import/detect/words.h"
#include "import/import-error.h"
#include "import/reading/conditions.h"
#include "import/recognise/export-rules.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  VALUES_LISTED = 6
};

/* Tests each distinct value of a column once. */
typedef struct {
  const CellTable *table;
  const char *wanted;   /* the condition's values, folded */
  GHashTable *verdicts; /* whether each token passes */
  GArray *tokens;       /* those tokens, as they were met */
} ValueTest;

/* The values that the filter lists for @column, folded, or NULL. */
static char *find_wanted_values(const Reading *reading, guint column) {
  g_autoptr(GArray) conditions = conditions_parse(reading);

  for (guint i = 0; i < conditions->len; i++) {
    const Condition *condition = &g_array_index(conditions, Condition, i);

    if (condition->column == column && condition->values)
      return words_fold_name(condition->values);
  }

  return NULL;
}

gboolean row_filter_names_column(const Reading *reading, guint column) {
  g_return_val_if_fail(reading != NULL, FALSE);

  g_autofree char *wanted = find_wanted_values(reading, column);

  return wanted != NULL;
}

gboolean row_filter_lists_value(const Reading *reading, guint column, const char *value) {
  g_return_val_if_fail(reading != NULL, FALSE);
  g_return_val_if_fail(value != NULL, FALSE);

  g_autofree char *wanted = find_wanted_values(reading, column);
  if (!wanted)
    return FALSE;

  g_autofree char *folded = words_fold_name(value);
  return conditions_list_has(wanted, folded);
}

static char *spell_condition(const Reading *reading, guint column, const char *values) {
  g_autofree char *reference = reading_column_reference(reading, column);

  /* Such a heading would be taken apart. */
  if (strpbrk(reference, "=;"))
    return g_strdup_printf("%u=%s", cell_table_column_number(reading->table, column), values);

  return g_strdup_printf("%s=%s", reference, values);
}

char *row_filter_replace(const Reading *reading, guint column, const char *values) {
  g_return_val_if_fail(reading != NULL, NULL);

  g_autoptr(GArray) conditions = conditions_parse(reading);
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < conditions->len; i++) {
    const Condition *condition = &g_array_index(conditions, Condition, i);

    if (condition->column != column && condition->column != NO_INDEX)
      g_ptr_array_add(texts, g_strdup(condition->text));
  }

  if (values)
    g_ptr_array_add(texts, spell_condition(reading, column, values));
  if (texts->len == 0)
    return NULL;

  g_ptr_array_add(texts, NULL);
  return g_strjoinv(";", (char **)texts->pdata);
}

/* The rows of data, and those among them that were left out. */
static gboolean is_filtered(const Reading *reading, guint row) {
  if (reading->row_roles[row] == ROW_DATA)
    return TRUE;
  if (reading->row_roles[row] != ROW_IGNORED || row == reading->units_row)
    return FALSE;

  return reading->header == NO_INDEX || row > reading->header;
}

static int compare_values(gconstpointer a, gconstpointer b) {
  g_autofree char *left = g_utf8_collate_key_for_filename(*(char *const *)a, -1);
  g_autofree char *right = g_utf8_collate_key_for_filename(*(char *const *)b, -1);

  return strcmp(left, right);
}

GPtrArray *row_filter_list_values(const Reading *reading, guint column, guint most) {
  g_return_val_if_fail(reading != NULL, NULL);

  const CellTable *table = reading->table;
  GPtrArray *values = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  for (guint row = 0; row < table->n_rows && values->len < most; row++) {
    if (!is_filtered(reading, row))
      continue;

    Token token = cell_table_token(table, row, column);
    gboolean is_new = g_hash_table_add(seen, GUINT_TO_POINTER(token));
    if (is_new) {
      TokenText room;
      g_ptr_array_add(values, g_strdup(cell_table_token_text(table, token, &room)));
    }
  }

  g_ptr_array_sort(values, compare_values);
  return values;
}

/* Whether each sample is named on its first row only, as merged cells leave it. */
static gboolean fills_down(const Reading *reading, guint column) {
  ColumnRole role = reading->column_roles[column];
  if (role != COLUMN_SAMPLE && role != COLUMN_GROUP)
    return FALSE;

  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);
    if (token == TOKEN_BLANK)
      continue;

    gboolean is_new = g_hash_table_add(seen, GUINT_TO_POINTER(token));
    if (!is_new)
      return FALSE;
  }

  return TRUE;
}

static gboolean test_value(ValueTest *test, Token token) {
  gpointer verdict;
  if (g_hash_table_lookup_extended(test->verdicts, GUINT_TO_POINTER(token), NULL, &verdict))
    return GPOINTER_TO_INT(verdict);

  TokenText room;
  g_autofree char *value = words_fold_name(cell_table_token_text(test->table, token, &room));
  gboolean passes = conditions_list_has(test->wanted, value);

  g_hash_table_insert(test->verdicts, GUINT_TO_POINTER(token), GINT_TO_POINTER(passes));
  g_array_append_val(test->tokens, token);

  return passes;
}

/* Sets @fails for the rows whose value in @column fails @test. Returns whether any row passes. */
static gboolean test_rows(const Reading *reading, guint column, ValueTest *test, guint8 *fails) {
  gboolean blanks_inherit = fills_down(reading, column);
  gboolean passes = FALSE;
  gboolean any_passes = FALSE;

  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (!is_filtered(reading, row))
      continue;

    Token token = cell_table_token(reading->table, row, column);
    gboolean inherits = blanks_inherit && token == TOKEN_BLANK;
    if (!inherits)
      passes = test_value(test, token);

    if (passes)
      any_passes = TRUE;
    else
      fails[row] = TRUE;
  }

  return any_passes;
}

static char *quote_first_values(const CellTable *table, const GArray *tokens) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < MIN(tokens->len, VALUES_LISTED); i++) {
    TokenText room;
    const char *value = cell_table_token_text(table, g_array_index(tokens, Token, i), &room);

    if (i > 0)
      g_string_append(text, ", ");
    g_string_append_printf(text, "“%s”", value);
  }

  if (tokens->len > VALUES_LISTED)
    g_string_append(text, ", …");

  return g_string_free(text, FALSE);
}

/* Whether @item of a condition is a value that passed, or lies between the commas of one. */
static gboolean is_met(const ValueTest *test, const char *item) {
  g_autofree char *folded_item = words_fold_name(item);

  for (guint i = 0; i < test->tokens->len; i++) {
    Token token = g_array_index(test->tokens, Token, i);
    if (!g_hash_table_lookup(test->verdicts, GUINT_TO_POINTER(token)))
      continue;

    TokenText room;
    g_autofree char *value = words_fold_name(cell_table_token_text(test->table, token, &room));
    if (conditions_list_has(value, folded_item))
      return TRUE;
  }

  return FALSE;
}

static void warn_of_absent_values(const Reading *reading, const Condition *condition, const ValueTest *test) {
  const char *format = _("The filter lists values that no row has in “%1$s”: %2$s.");
  g_auto(GStrv) items = g_strsplit(condition->values, ",", -1);
  g_auto(NameList) absent = {0};

  for (char **item = items; *item; item++) {
    if (is_met(test, g_strstrip(*item)))
      continue;

    if (reading->options->is_of_part)
      notices_warn(reading->notices, CODE_OF_ABSENT_VALUE, format, condition->heading, *item);
    else
      name_list_add(&absent, *item, NULL);
  }

  if (absent.count > 0)
    notices_warn(reading->notices, "unused-choice", format, condition->heading, name_list_text(&absent));
}

/* Sets @fails for the rows that do not meet @condition. */
static gboolean apply_condition(const Reading *reading, const Condition *condition, guint8 *fails,
                                GError **error) {
  if (condition->column == NO_INDEX || !condition->values)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("The table has no column “%s”."), condition->heading);

  g_autofree char *wanted = words_fold_name(condition->values);
  g_autoptr(GHashTable) verdicts = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(Token));
  ValueTest test = {.table = reading->table, .wanted = wanted, .verdicts = verdicts, .tokens = tokens};

  gboolean any_passes = test_rows(reading, condition->column, &test, fails);
  if (any_passes) {
    warn_of_absent_values(reading, condition, &test);
    return TRUE;
  }

  g_autofree char *found = quote_first_values(reading->table, tokens);
  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("No row has “%1$s” in the column “%2$s”, which holds %3$s."), condition->values,
                       condition->heading, found);
}

static gboolean leave_out_failing_rows(Reading *reading, GError **error) {
  g_autoptr(GArray) conditions = conditions_parse(reading);
  g_autofree guint8 *fails = g_new0(guint8, reading->table->n_rows + 1);

  for (guint i = 0; i < conditions->len; i++) {
    if (!apply_condition(reading, &g_array_index(conditions, Condition, i), fails, error))
      return FALSE;
  }

  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (fails[row])
      roles_set_row(reading, row, ROW_IGNORED, &rule_filtered_out);
  }

  return TRUE;
}

static guint count_data_rows(const Reading *reading) {
  guint count = 0;

  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (reading->row_roles[row] == ROW_DATA)
      count++;
  }

  return count;
}

gboolean row_filter_apply(Reading *reading, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  const char *filter = reading->options->values[OPTION_WHERE];
  if (!filter)
    return TRUE;

  guint n_before = count_data_rows(reading);
  if (!leave_out_failing_rows(reading, error))
    return FALSE;

  guint n_after = count_data_rows(reading);
  if (n_after == 0)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("No row of counts meets all of “%s”."), filter);

  notices_note(reading->notices, "filter",
               ngettext("The filter “%1$s” kept %2$u of %3$u row.",
                        "The filter “%1$s” kept %2$u of %3$u rows.", n_before),
               filter, n_after, n_before);
  return TRUE;
}
