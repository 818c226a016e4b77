/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/conditions.h"

#include "import/reading/selection.h"

#include <string.h>

static void condition_clear(gpointer data) {
  Condition *condition = data;

  g_free(condition->text);
  g_free(condition->heading);
}

static guint find_column(const Reading *reading, const char *heading) {
  g_autofree guint8 *flags = selection_of_columns(reading, heading);

  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (flags[column])
      return column;
  }

  return NO_INDEX;
}

static Condition parse_one(const Reading *reading, const char *text) {
  Condition condition = {.text = g_strdup(text)};
  gsize heading_length = strcspn(text, "=");

  condition.heading = g_strndup(text, heading_length);
  g_strstrip(condition.heading);
  condition.column = find_column(reading, condition.heading);

  if (text[heading_length] == '=')
    condition.values = condition.text + heading_length + 1;

  return condition;
}

GArray *conditions_parse(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, NULL);

  GArray *conditions = g_array_new(FALSE, FALSE, sizeof(Condition));
  g_array_set_clear_func(conditions, condition_clear);

  const char *option = reading->options->values[OPTION_WHERE];
  if (!option)
    return conditions;

  g_auto(GStrv) pieces = g_strsplit(option, ";", -1);
  char **piece = pieces;

  while (*piece) {
    g_autoptr(GString) text = g_string_new(*piece);

    /* A semicolon with no "=" after it is part of a value. */
    for (piece++; *piece && !strchr(*piece, '='); piece++)
      g_string_append_printf(text, ";%s", *piece);

    Condition condition = parse_one(reading, text->str);
    g_array_append_val(conditions, condition);
  }

  return conditions;
}

/* NULL after the last. */
static const char *next_item(const char *item) {
  const char *comma = strchr(item, ',');

  return comma ? comma + 1 : NULL;
}

/* A value may itself hold commas, so it need only be a run of whole items. */
static gboolean starts_with_value(const char *items, const char *value) {
  const char *start = items + strspn(items, " ");
  if (!g_str_has_prefix(start, value))
    return FALSE;

  /* Folding dropped the value's final full stop. */
  const char *after = start + strlen(value);
  after += strspn(after, ". ");

  return *after == ',' || *after == '\0';
}

gboolean conditions_list_has(const char *values, const char *value) {
  g_return_val_if_fail(values != NULL, FALSE);
  g_return_val_if_fail(value != NULL, FALSE);

  for (const char *item = values; item; item = next_item(item)) {
    if (starts_with_value(item, value))
      return TRUE;
  }

  return FALSE;
}
