/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What every command's JSON is built from. */
#pragma once

#include "analysis/request.h"

#include <json-glib/json-glib.h>
#include <stdio.h>

/* Each adds a member. A number that is not finite, and a NULL text, are null. */
void json_set_number(JsonBuilder *builder, const char *name, double value);
void json_set_count(JsonBuilder *builder, const char *name, gint64 value);
void json_set_count_unless_zero(JsonBuilder *builder, const char *name, gint64 value);
void json_set_flag(JsonBuilder *builder, const char *name, gboolean value);
void json_set_text(JsonBuilder *builder, const char *name, const char *value);
void json_set_texts(JsonBuilder *builder, const char *name, const GPtrArray *texts);
void json_set_notices(JsonBuilder *builder, const char *name, const GPtrArray *notices, gboolean warnings);
void json_begin_object(JsonBuilder *builder, const char *name);
void json_begin_array(JsonBuilder *builder, const char *name);

/* The schema and the reading. Leaves "settings" open for the command's own. */
JsonBuilder *json_begin_document(const Request *request);
/* The last list is written an item at a time, so that 50,000 samples never stand in one tree. Both take
 * @builder. */
void json_write_up_to_list(FILE *stream, JsonBuilder *builder, const char *name);
void json_write_item(FILE *stream, JsonBuilder *builder, guint index, guint count);
