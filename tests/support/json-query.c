/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/json-query.h"

static void release_tree(gpointer root) {
  json_decref(root);
}

json_t *parse_json(const char *text) {
  json_error_t fault;
  json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, &fault);

  if (!root)
    g_error("Not JSON, on line %d: %s\n%s", fault.line, fault.text, text);

  g_test_queue_destroy(release_tree, root);
  return root;
}

/* @step is a name, or an index with its closing bracket. */
static json_t *take_step(json_t *node, const char *step) {
  if (g_str_has_suffix(step, "]"))
    return json_array_get(node, g_ascii_strtoull(step, NULL, 10));

  return json_object_get(node, step);
}

json_t *node_at(json_t *root, const char *path) {
  g_auto(GStrv) steps = g_strsplit_set(path, ".[", -1);
  json_t *node = root;

  for (char **step = steps; *step; step++)
    node = take_step(node, *step);

  if (!node)
    g_error("No value at %s", path);

  return node;
}

double number_at(json_t *root, const char *path) {
  json_t *node = node_at(root, path);

  if (!json_is_number(node))
    g_error("No number at %s", path);

  return json_number_value(node);
}

const char *text_at(json_t *root, const char *path) {
  return query_text(node_at(root, path));
}

guint length_at(json_t *root, const char *path) {
  return query_length(node_at(root, path));
}

gboolean query_has(json_t *object, const char *name) {
  g_assert_true(json_is_object(object));

  return json_object_get(object, name) != NULL;
}

json_t *query_member(json_t *object, const char *name) {
  if (!query_has(object, name))
    g_error("No member %s", name);

  return json_object_get(object, name);
}

json_t *query_element(json_t *array, guint index) {
  g_assert_cmpuint(index, <, query_length(array));

  return json_array_get(array, index);
}

double query_number(json_t *value) {
  g_assert_true(json_is_number(value));

  return json_number_value(value);
}

gint64 query_whole(json_t *value) {
  g_assert_true(json_is_integer(value));

  return json_integer_value(value);
}

const char *query_text(json_t *value) {
  g_assert_true(json_is_string(value));

  return json_string_value(value);
}

guint query_length(json_t *array) {
  g_assert_true(json_is_array(array));

  return (guint)json_array_size(array);
}

guint query_n_members(json_t *object) {
  g_assert_true(json_is_object(object));

  return (guint)json_object_size(object);
}
