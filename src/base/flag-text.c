/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/flag-text.h"

#include <glib/gi18n.h>
#include <string.h>

#define NEED_NO_QUOTES G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.,:/+"

static gboolean is_printable(const char *text) {
  for (const char *c = text; *c; c++)
    if (g_ascii_iscntrl(*c))
      return FALSE;

  return g_utf8_validate(text, -1, NULL);
}

/* A file's name need not be UTF-8, but the command must be: $'…' spells its bytes. */
static char *quote_as_bytes(const char *text) {
  GString *word = g_string_new("$'");

  for (const char *c = text; *c; c++) {
    if (g_ascii_isprint(*c) && *c != '\'' && *c != '\\')
      g_string_append_c(word, *c);
    else
      g_string_append_printf(word, "\\%03o", (guchar)*c);
  }
  g_string_append_c(word, '\'');

  return g_string_free(word, FALSE);
}

char *shell_word(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  if (!is_printable(text))
    return quote_as_bytes(text);

  gboolean needs_quotes = text[0] == '\0' || strspn(text, NEED_NO_QUOTES) < strlen(text);
  return needs_quotes ? g_shell_quote(text) : g_strdup(text);
}

char *flag_text(const char *name, const char *value) {
  g_return_val_if_fail(name != NULL, NULL);
  g_return_val_if_fail(value != NULL, NULL);

  if (value[0] == '\0')
    return g_strconcat("--", name, NULL);

  g_autofree char *word = shell_word(value);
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
