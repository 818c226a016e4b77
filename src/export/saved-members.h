/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The members of a saved analysis, read by their type. One that is missing or null is no choice: it gives
 * NULL or FALSE, and no error. So do all the members of a NULL @object. */
#pragma once

#include "export/json-tree.h"

/* Sets an IMPORT_ERROR_FORMAT, whose cause is a clause such as "it is empty". Returns FALSE. */
gboolean saved_refuse_damaged(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

json_t *saved_member(json_t *object, const char *name);

/* These fail on a member of another type. The object and the text are borrowed. */
gboolean saved_get_object(json_t *object, const char *name, json_t **value, GError **error);
gboolean saved_get_switch(json_t *object, const char *name, gboolean *value, GError **error);
gboolean saved_get_text(json_t *object, const char *name, const char **value, GError **error);
gboolean saved_copy_text(json_t *object, const char *name, char **copy, GError **error);

/* These fail on a missing member too. */
gboolean saved_require(json_t *object, const char *name, GError **error);
gboolean saved_require_text(json_t *object, const char *name, const char **value, GError **error);
