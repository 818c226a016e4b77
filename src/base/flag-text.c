/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/flag-text.h"

#include "base/platform.h"

#include <glib/gi18n.h>

char *flag_text(const char *name, const char *value) {
  g_return_val_if_fail(name != NULL, NULL);
  g_return_val_if_fail(value != NULL, NULL);

  if (value[0] == '\0')
    return g_strconcat("--", name, NULL);

  g_autofree char *word = platform_shell_word(value);
  return g_strdup_printf("--%s %s", name, word);
}

gboolean flag_refuse(const char *name, const char *value, const char *expected, GError **error) {
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("--%s cannot be “%s”. It takes: %s."), name,
              value, expected);
  return FALSE;
}

gboolean flag_parse_choice(const char *name, const char *text, const char *const *choices, int *index,
                           GError **error) {
  g_return_val_if_fail(text != NULL, FALSE);
  g_return_val_if_fail(choices != NULL, FALSE);
  g_return_val_if_fail(index != NULL, FALSE);

  for (int i = 0; choices[i]; i++) {
    if (g_str_equal(choices[i], text)) {
      *index = i;
      return TRUE;
    }
  }

  g_autofree char *list = g_strjoinv(", ", (char **)choices);
  return flag_refuse(name, text, list, error);
}
