/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/row-filter.h"

#include "import/detect/words.h"
#include "import/import-error.h"
#include "import/reading/selection.h"
#include "import/recognise/export-rules.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  VALUES_LISTED = 6
};

/* A semicolon with no "=" after it is part of a value. */
static GPtrArray *split_conditions(const char *text) {
  GPtrArray *conditions = g_ptr_array_new_with_free_func(g_free);
  g_auto(GStrv) pieces = g_strsplit(text ? text : "", ";", -1);
  for (char **piece = pieces; *piece; piece++) {
    gboolean continues = conditions->len > 0 && !strchr(*piece, '=');
    g_autofree char *start = continues ? g_ptr_array_steal_index(conditions, conditions->len - 1) : NULL;
    g_ptr_array_add(conditions, start ? g_strconcat(start, ";", *piece, NULL) : g_strdup(*piece));
  }
  return conditions;
}

static char *heading_of(const char *condition) {
  return g_strstrip(g_strndup(condition, strcspn(condition, "=")));
}

static guint column_of(const Reading *reading, const char *condition) {
  g_autofree char *heading = heading_of(condition);
  g_autofree guint8 *flags = selection_of_columns(reading, heading);
  const guint8 *flag = memchr(flags, TRUE, reading->table->n_columns);
  return flag ? (guint)(flag - flags) : NO_INDEX;
}

/* The values that the filter lists for @column, folded, or NULL. */
static char *find_list(const Reading *reading, guint column) {
  g_autoptr(GPtrArray) conditions = split_conditions(reading->options->values[OPTION_WHERE]);
  for (guint i = 0; i < conditions->len; i++)
    if (column_of(reading, conditions->pdata[i]) == column && strchr(conditions->pdata[i], '='))
      return words_fold_name(strchr(conditions->pdata[i], '=') + 1);
  return NULL;
}

gboolean row_filter_names_column(const Reading *reading, guint column) {
  g_autofree char *list = find_list(reading, column);
  return list != NULL;
}

char *row_filter_replace(const Reading *reading, guint column, const char *values) {
  g_autoptr(GPtrArray) conditions = split_conditions(reading->options->values[OPTION_WHERE]);
  for (guint i = conditions->len; i-- > 0;) {
    guint other = column_of(reading, conditions->pdata[i]);
    if (other == column || other == NO_INDEX)
      g_ptr_array_remove_index(conditions, i);
  }
  g_autofree char *reference = reading_column_reference(reading, column);
  if (values && strpbrk(reference, "=;"))
    g_ptr_array_add(conditions,
                    g_strdup_printf("%u=%s", cell_table_column_number(reading->table, column), values));
  else if (values)
    g_ptr_array_add(conditions, g_strdup_printf("%s=%s", reference, values));
  g_ptr_array_add(conditions, NULL);
  return conditions->len > 1 ? g_strjoinv(";", (char **)conditions->pdata) : NULL;
}

/* A value may itself hold commas, so it need only be a run of whole items of @list. Both are folded. */
static gboolean is_listed(const char *list, const char *value) {
  gsize length = strlen(value);
  for (const char *item = list; item; item = strchr(item, ',') ? strchr(item, ',') + 1 : NULL) {
    item += strspn(item, " ");
    if (strncmp(item, value, length) != 0)
      continue;
    /* Folding dropped the value's final full stop. */
    char after = item[length + strspn(item + length, ". ")];
    if (after == ',' || after == '\0')
      return TRUE;
  }
  return FALSE;
}

static gboolean is_filtered(const Reading *reading, guint row) {
  return reading->row_roles[row] == ROW_DATA ||
         (reading->row_roles[row] == ROW_IGNORED && row != reading->units_row &&
          (reading->header == NO_INDEX || row > reading->header));
}

gboolean row_filter_lists_value(const Reading *reading, guint column, const char *value) {
  g_autofree char *list = find_list(reading, column), *folded = words_fold_name(value);
  return list && is_listed(list, folded);
}

static int compare_values(gconstpointer a, gconstpointer b) {
  g_autofree char *left = g_utf8_collate_key_for_filename(*(char *const *)a, -1),
                  *right = g_utf8_collate_key_for_filename(*(char *const *)b, -1);
  return strcmp(left, right);
}

GPtrArray *row_filter_list_values(const Reading *reading, guint column, guint most) {
  GPtrArray *values = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint row = 0; row < reading->table->n_rows && values->len < most; row++) {
    TokenText room;
    Token token = cell_table_token(reading->table, row, column);
    if (is_filtered(reading, row) && g_hash_table_add(seen, GUINT_TO_POINTER(token)))
      g_ptr_array_add(values, g_strdup(cell_table_token_text(reading->table, token, &room)));
  }
  g_ptr_array_sort(values, compare_values);
  return values;
}

/* Whether each sample is named on its first row only, as merged cells leave it. */
static gboolean fills_down(const Reading *reading, guint column) {
  if (reading->column_roles[column] != COLUMN_SAMPLE && reading->column_roles[column] != COLUMN_GROUP)
    return FALSE;
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);
    if (token != TOKEN_BLANK && !g_hash_table_add(seen, GUINT_TO_POINTER(token)))
      return FALSE;
  }
  return TRUE;
}

static char *list_values(const CellTable *table, const GArray *tokens) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MIN(tokens->len, VALUES_LISTED); i++) {
    TokenText room;
    g_string_append_printf(text, "%s“%s”", i > 0 ? ", " : "",
                           cell_table_token_text(table, g_array_index(tokens, Token, i), &room));
  }
  return g_string_free(g_string_append(text, tokens->len > VALUES_LISTED ? ", …" : ""), FALSE);
}

/* Sets @fails for the rows that do not meet @condition. */
static gboolean test_rows(const Reading *reading, const char *condition, guint8 *fails, GError **error) {
  const CellTable *table = reading->table;
  g_autofree char *heading = heading_of(condition);
  guint column = column_of(reading, condition);
  if (column == NO_INDEX || !strchr(condition, '='))
    return import_refuse(error, IMPORT_ERROR_OPTION, _("The table has no column “%s”."), heading);
  const char *wanted = strchr(condition, '=') + 1;
  g_autofree char *list = words_fold_name(wanted);
  g_autoptr(GHashTable) verdicts = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(Token));
  gboolean inherits = fills_down(reading, column), any_passes = FALSE;
  gpointer passes = NULL;
  for (guint row = 0; row < table->n_rows; row++) {
    if (!is_filtered(reading, row))
      continue;
    Token token = cell_table_token(table, row, column);
    if (!(inherits && token == TOKEN_BLANK) &&
        !g_hash_table_lookup_extended(verdicts, GUINT_TO_POINTER(token), NULL, &passes)) {
      TokenText room;
      g_autofree char *value = words_fold_name(cell_table_token_text(table, token, &room));
      passes = GINT_TO_POINTER(is_listed(list, value));
      g_hash_table_insert(verdicts, GUINT_TO_POINTER(token), passes);
      g_array_append_val(values, token);
    }
    fails[row] |= !passes;
    any_passes |= passes != NULL;
  }
  g_autofree char *found = any_passes ? NULL : list_values(table, values);
  return any_passes || import_refuse(error, IMPORT_ERROR_OPTION,
                                     _("No row has “%1$s” in the column “%2$s”, which holds %3$s."), wanted,
                                     heading, found);
}

gboolean row_filter_apply(Reading *reading, GError **error) {
  const char *text = reading->options->values[OPTION_WHERE];
  if (!text)
    return TRUE;
  g_autoptr(GPtrArray) conditions = split_conditions(text);
  g_autofree guint8 *fails = g_new0(guint8, reading->table->n_rows + 1);
  for (guint i = 0; i < conditions->len; i++)
    if (!test_rows(reading, conditions->pdata[i], fails, error))
      return FALSE;
  guint before = 0, after = 0;
  for (guint row = 0; row < reading->table->n_rows; row++) {
    before += reading->row_roles[row] == ROW_DATA;
    if (fails[row])
      roles_set_row(reading, row, ROW_IGNORED, &rule_filtered_out);
    after += reading->row_roles[row] == ROW_DATA;
  }
  if (after == 0)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("No row of counts meets all of “%s”."), text);
  notices_note(reading->notices, "filter",
               ngettext("The filter “%1$s” kept %2$u of %3$u row.",
                        "The filter “%1$s” kept %2$u of %3$u rows.", before),
               text, after, before);
  return TRUE;
}
