/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads values out of JSON. Jansson answers 0 or NULL for what is missing or of another type, and these fail
 * the test instead. */
#pragma once

#include <glib.h>
#include <jansson.h>

/* Strictly, and refusing a repeated name. The result lasts until the test ends. */
json_t *parse_json(const char *text);

/* By a path such as "results[0].observed". */
json_t *node_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);
const char *text_at(json_t *root, const char *path);
guint length_at(json_t *root, const char *path);

/* One step, by a name that may hold any character. */
gboolean query_has(json_t *object, const char *name);
json_t *query_member(json_t *object, const char *name);
json_t *query_element(json_t *array, guint index);

double query_number(json_t *value);
gint64 query_whole(json_t *value);
const char *query_text(json_t *value);
guint query_length(json_t *array);
guint query_n_members(json_t *object);
