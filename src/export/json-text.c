/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-text.h"

#include "base/number-text.h"

#include <math.h>
#include <string.h>

static void append_string(GString *text, const char *value) {
  g_string_append_c(text, '"');
  for (const char *c = value; *c; c++)
    if ((guchar)*c < ' ')
      g_string_append_printf(text, "\\u%04x", (guint)*c);
    else
      g_string_append_len(g_string_append(text, *c == '"' || *c == '\\' ? "\\" : ""), c, 1);
  g_string_append_c(text, '"');
}

/* A whole value keeps its point, so that a field always has one type. */
static void append_real(GString *text, double value) {
  gsize start = text->len;
  g_string_append(text, number_exact(value).text);
  g_string_append(text, !isfinite(value) ? "null" : strpbrk(text->str + start, ".e") ? "" : ".0");
}

static void append_member(JsonObject *object, const char *name, JsonNode *node, gpointer data) {
  GString *text = data;
  append_string(g_string_append(text, text->str[text->len - 1] == '{' ? "" : ","), name);
  json_text_append(g_string_append_c(text, ':'), node);
}

static void append_element(JsonArray *array, guint index, JsonNode *node, gpointer text) {
  json_text_append(g_string_append(text, index > 0 ? "," : ""), node);
}

void json_text_append(GString *text, JsonNode *node) {
  if (JSON_NODE_HOLDS_OBJECT(node)) {
    json_object_foreach_member(json_node_get_object(node), append_member, g_string_append_c(text, '{'));
    g_string_append_c(text, '}');
  } else if (JSON_NODE_HOLDS_ARRAY(node)) {
    json_array_foreach_element(json_node_get_array(node), append_element, g_string_append_c(text, '['));
    g_string_append_c(text, ']');
  } else if (JSON_NODE_HOLDS_NULL(node)) {
    g_string_append(text, "null");
  } else if (json_node_get_value_type(node) == G_TYPE_STRING) {
    append_string(text, json_node_get_string(node));
  } else if (json_node_get_value_type(node) == G_TYPE_BOOLEAN) {
    g_string_append(text, json_node_get_boolean(node) ? "true" : "false");
  } else if (json_node_get_value_type(node) == G_TYPE_INT64) {
    g_string_append_printf(text, "%" G_GINT64_FORMAT, json_node_get_int(node));
  } else {
    append_real(text, json_node_get_double(node));
  }
}
