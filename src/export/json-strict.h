/* SPDX-License-Identifier: GPL-3.0-or-later */

/* JSON from outside. On its own, json-glib 1.6 takes comments and single quotes, recurses without a limit and
 * aborts on half a surrogate pair. */
#pragma once

#include <json-glib/json-glib.h>

/* The error's message is a clause that names the fault, such as "it is cut off". */
JsonNode *json_strict_parse(const char *text, gsize length, GError **error);
