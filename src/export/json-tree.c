/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-tree.h"

#include "base/number-text.h"

#include <math.h>
#include <string.h>

void tree_use_glib_memory(void) {
  static gsize is_done;

  if (g_once_init_enter(&is_done)) {
    json_set_alloc_funcs(g_malloc, g_free);
    g_once_init_leave(&is_done, TRUE);
  }
}

json_t *tree_new_object(void) {
  tree_use_glib_memory();

  return json_object();
}

static json_t *new_number(double value) {
  return isfinite(value) ? json_real(value) : json_null();
}

/* json_string() would give NULL for a text that is not UTF-8, such as some names of files. */
static json_t *new_text(const char *text) {
  return text ? json_string_nocheck(text) : json_null();
}

/* These two take @value, and return it as borrowed. */
static json_t *set_member(json_t *object, const char *name, json_t *value) {
  if (json_object_set_new_nocheck(object, name, value) != 0)
    g_return_val_if_reached(NULL);

  return value;
}

static json_t *add_element(json_t *array, json_t *value) {
  if (json_array_append_new(array, value) != 0)
    g_return_val_if_reached(NULL);

  return value;
}

void tree_set_null(json_t *object, const char *name) {
  set_member(object, name, json_null());
}

void tree_set_number(json_t *object, const char *name, double value) {
  set_member(object, name, new_number(value));
}

void tree_set_count(json_t *object, const char *name, gint64 value) {
  set_member(object, name, json_integer(value));
}

void tree_set_count_unless_zero(json_t *object, const char *name, gint64 value) {
  if (value != 0)
    tree_set_count(object, name, value);
  else
    tree_set_null(object, name);
}

void tree_set_flag(json_t *object, const char *name, gboolean value) {
  set_member(object, name, json_boolean(value));
}

void tree_set_text(json_t *object, const char *name, const char *value) {
  set_member(object, name, new_text(value));
}

void tree_set_texts(json_t *object, const char *name, const GPtrArray *texts) {
  json_t *array = tree_set_array(object, name);

  for (guint i = 0; i < texts->len; i++)
    add_element(array, new_text(texts->pdata[i]));
}

json_t *tree_set_object(json_t *object, const char *name) {
  return set_member(object, name, json_object());
}

json_t *tree_set_array(json_t *object, const char *name) {
  return set_member(object, name, json_array());
}

void tree_add_number(json_t *array, double value) {
  add_element(array, new_number(value));
}

void tree_add_count(json_t *array, gint64 value) {
  add_element(array, json_integer(value));
}

json_t *tree_add_object(json_t *array) {
  return add_element(array, json_object());
}

json_t *tree_add_array(json_t *array) {
  return add_element(array, json_array());
}

/* The digits of a number that tree_parse() kept behind a U+0000, or NULL for any other value. */
static const char *kept_digits(const json_t *value) {
  const char *text = json_string_value(value);
  gboolean is_kept_number = json_string_length(value) > 0 && text[0] == '\0';

  return is_kept_number ? text + 1 : NULL;
}

gboolean tree_is_text(const json_t *value) {
  return json_is_string(value) && !kept_digits(value);
}

void tree_spell_text(GString *line, const char *text) {
  g_string_append_c(line, '"');

  for (const char *c = text; *c; c++) {
    if ((guchar)*c < ' ') {
      g_string_append_printf(line, "\\u%04x", (guint)*c);
      continue;
    }

    if (*c == '"' || *c == '\\')
      g_string_append_c(line, '\\');
    g_string_append_c(line, *c);
  }

  g_string_append_c(line, '"');
}

static void spell_real(GString *line, double value) {
  NumberText number = number_exact(value);

  g_string_append(line, number.text);

  /* A whole value keeps its point, so that a field always has one type. */
  if (!strpbrk(number.text, ".e"))
    g_string_append(line, ".0");
}

/* A number that neither a double nor 64 bits can hold stays as it was written. */
static void spell_kept_number(GString *line, const char *digits) {
  gboolean is_real = strpbrk(digits, ".eE") != NULL;
  double value = g_ascii_strtod(digits, NULL);

  if (is_real && isfinite(value))
    spell_real(line, value);
  else
    g_string_append(line, digits);
}

/* NOLINTBEGIN(misc-no-recursion): as deep as the tree, which tree_parse() limits. */

static void spell_object(GString *line, json_t *object) {
  const char *separator = "";
  const char *name;
  json_t *member;

  g_string_append_c(line, '{');

  json_object_foreach (object, name, member) {
    g_string_append(line, separator);
    tree_spell_text(line, name);
    g_string_append_c(line, ':');
    tree_spell(line, member);
    separator = ",";
  }

  g_string_append_c(line, '}');
}

static void spell_array(GString *line, json_t *array) {
  g_string_append_c(line, '[');

  for (gsize i = 0; i < json_array_size(array); i++) {
    if (i > 0)
      g_string_append_c(line, ',');
    tree_spell(line, json_array_get(array, i));
  }

  g_string_append_c(line, ']');
}

void tree_spell(GString *line, json_t *value) {
  switch (json_typeof(value)) {
  case JSON_OBJECT:
    spell_object(line, value);
    break;
  case JSON_ARRAY:
    spell_array(line, value);
    break;
  case JSON_STRING:
    if (kept_digits(value))
      spell_kept_number(line, kept_digits(value));
    else
      tree_spell_text(line, json_string_value(value));
    break;
  case JSON_INTEGER:
    g_string_append_printf(line, "%" G_GINT64_FORMAT, (gint64)json_integer_value(value));
    break;
  case JSON_REAL:
    spell_real(line, json_real_value(value));
    break;
  case JSON_TRUE:
    g_string_append(line, "true");
    break;
  case JSON_FALSE:
    g_string_append(line, "false");
    break;
  case JSON_NULL:
    g_string_append(line, "null");
    break;
  }
}

/* NOLINTEND(misc-no-recursion) */
