/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Jansson's trees: how they are built, and how they are spelt. */
#pragma once

#include <glib.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* Makes Jansson end the program when memory runs out, as GLib does, rather than leave out a member. */
void tree_use_glib_memory(void);

json_t *tree_new_object(void);

/* Each adds a member to an object. A number that is not finite, and a NULL text, are null. A text need not be
 * valid UTF-8. */
void tree_set_null(json_t *object, const char *name);
void tree_set_number(json_t *object, const char *name, double value);
void tree_set_count(json_t *object, const char *name, gint64 value);
void tree_set_count_unless_zero(json_t *object, const char *name, gint64 value);
void tree_set_flag(json_t *object, const char *name, gboolean value);
void tree_set_text(json_t *object, const char *name, const char *value);
void tree_set_texts(json_t *object, const char *name, const GPtrArray *texts);
/* These return the new, empty member, which @object owns. */
json_t *tree_set_object(json_t *object, const char *name);
json_t *tree_set_array(json_t *object, const char *name);

/* The same, for the next element of an array. */
void tree_add_number(json_t *array, double value);
void tree_add_count(json_t *array, gint64 value);
json_t *tree_add_object(json_t *array);
json_t *tree_add_array(json_t *array);

/* Use this in place of json_is_string(), which is also true of the numbers that tree_parse() keeps as
 * digits. @value may be NULL. */
gboolean tree_is_text(const json_t *value);

/* Appends one line, the same in every locale. Jansson's own writer will not do: it spells 0.95 as
 * 0.94999999999999996, and refuses a text that is not UTF-8. */
void tree_spell(GString *line, json_t *value);
void tree_spell_text(GString *line, const char *text);
