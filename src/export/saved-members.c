/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/saved-members.h"

#include "import/import-error.h"

#include <glib/gi18n.h>

gboolean saved_refuse_damaged(GError **error, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  return import_refuse(error, IMPORT_ERROR_FORMAT, _("This saved analysis is damaged: %s."), cause);
}

json_t *saved_member(json_t *object, const char *name) {
  json_t *member = json_object_get(object, name);

  return json_is_null(member) ? NULL : member;
}

gboolean saved_get_object(json_t *object, const char *name, json_t **value, GError **error) {
  json_t *member = saved_member(object, name);

  if (member && !json_is_object(member))
    return saved_refuse_damaged(error, _("“%s” must be a JSON object"), name);

  *value = member;
  return TRUE;
}

gboolean saved_get_switch(json_t *object, const char *name, gboolean *value, GError **error) {
  json_t *member = saved_member(object, name);

  if (member && !json_is_boolean(member))
    return saved_refuse_damaged(error, _("“%s” must be true or false"), name);

  *value = json_is_true(member);
  return TRUE;
}

gboolean saved_get_text(json_t *object, const char *name, const char **value, GError **error) {
  json_t *member = saved_member(object, name);

  if (member && !tree_is_text(member))
    return saved_refuse_damaged(error, _("“%s” must be a text in quotes"), name);

  *value = json_string_value(member);
  return TRUE;
}

gboolean saved_copy_text(json_t *object, const char *name, char **copy, GError **error) {
  const char *text = NULL;

  if (!saved_get_text(object, name, &text, error))
    return FALSE;

  *copy = g_strdup(text);
  return TRUE;
}

gboolean saved_require(json_t *object, const char *name, GError **error) {
  if (!saved_member(object, name))
    return saved_refuse_damaged(error, _("“%s” is missing"), name);

  return TRUE;
}

gboolean saved_require_text(json_t *object, const char *name, const char **value, GError **error) {
  if (!saved_require(object, name, error))
    return FALSE;

  return saved_get_text(object, name, value, error);
}
