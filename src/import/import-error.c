/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/import-error.h"

#include <glib/gi18n.h>

G_DEFINE_QUARK(unseen - import - error, import_error)

gboolean import_refuse(GError **error, ImportError code, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  GError *refusal = g_error_new_valist(IMPORT_ERROR, (int)code, format, arguments);
  va_end(arguments);

  g_propagate_error(error, refusal);
  return FALSE;
}

gboolean import_error_damaged(GError **error, const char *detail) {
  g_autofree char *valid = g_utf8_make_valid(detail ? detail : "?", -1);
  g_strstrip(valid);

  return import_refuse(error, IMPORT_ERROR_FORMAT,
                       _("The file is damaged, cut short or locked with a password (%s)."), valid);
}

gboolean import_error_too_large(GError **error) {
  return import_refuse(error, IMPORT_ERROR_LIMIT, "%s",
                       _("The data are larger than the limit of 2 GB, unpacked."));
}

gboolean import_error_total_too_large(GError **error) {
  return import_refuse(error, IMPORT_ERROR_LIMIT, "%s",
                       _("The counts add up to more than the limit of 63 bits (9.2e18)."));
}

gboolean import_error_long_cell(GError **error, guint line) {
  if (line == 0)
    return import_refuse(error, IMPORT_ERROR_LIMIT, "%s", _("A cell is longer than the limit of 1 MB."));

  return import_refuse(error, IMPORT_ERROR_LIMIT, _("Line %u has a cell longer than the limit of 1 MB."),
                       line);
}
