/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A JSON tree as one line of text. The generator of json-glib 1.6 will not do: it writes 1e-08 as "1e-08.0"
 * and 0.95 as 0.94999999999999996, and leaves U+001F unescaped. */
#pragma once

#include <json-glib/json-glib.h>

void json_text_append(GString *text, JsonNode *node);
