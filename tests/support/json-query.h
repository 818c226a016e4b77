/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads values out of JSON by a path such as "results[0].observed". */
#pragma once

#include <json-glib/json-glib.h>

/* Holds @text to the grammar of RFC 8259, which json-glib does not. The result lasts until the test ends. */
JsonNode *parse_json(const char *text);
/* Each of these fails the test unless the path leads to one value of the right type. */
JsonNode *node_at(JsonNode *root, const char *path);
double number_at(JsonNode *root, const char *path);
const char *text_at(JsonNode *root, const char *path);
guint length_at(JsonNode *root, const char *path);
