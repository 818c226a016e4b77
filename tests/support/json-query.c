/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/json-query.h"

static const char grammar[] =
    "\\A(?<value>\\s*+(?>true|false|null|-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][-+]?\\d+)?"
    "|(?<string>\"(?:[^\"\\\\\\x00-\\x1f]++|\\\\[\"\\\\/bfnrt]|\\\\u[[:xdigit:]]{4})*+\")"
    "|\\[(?:(?&value)(?:,(?&value))*+)?\\]"
    "|\\{(?:(?<member>\\s*+(?&string):(?&value))(?:,(?&member))*+)?\\})\\s*+)\\z";

static JsonNode *keep_node(JsonNode *node) {
  g_assert_nonnull(node);
  g_test_queue_destroy((GDestroyNotify)json_node_unref, node);
  return node;
}

JsonNode *parse_json(const char *text) {
  if (!g_utf8_validate(text, -1, NULL) || !g_regex_match_simple(grammar, text, 0, 0))
    g_error("Not JSON:\n%s", text);
  return keep_node(json_from_string(text, NULL));
}

JsonNode *node_at(JsonNode *root, const char *path) {
  g_autofree char *query = g_strconcat("$.", path, NULL);
  JsonArray *matches = json_node_get_array(keep_node(json_path_query(query, root, NULL)));
  if (json_array_get_length(matches) != 1)
    g_error("%u values at %s", json_array_get_length(matches), path);
  return json_array_get_element(matches, 0);
}

double number_at(JsonNode *root, const char *path) {
  JsonNode *node = node_at(root, path);
  if (json_node_get_value_type(node) != G_TYPE_DOUBLE && json_node_get_value_type(node) != G_TYPE_INT64)
    g_error("No number at %s", path);
  return json_node_get_double(node);
}

const char *text_at(JsonNode *root, const char *path) {
  const char *text = json_node_get_string(node_at(root, path));
  g_assert_nonnull(text);
  return text;
}

guint length_at(JsonNode *root, const char *path) {
  return json_array_get_length(json_node_get_array(node_at(root, path)));
}
