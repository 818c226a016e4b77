/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/flag-text.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean is_printable(const char *text) {
  for (const char *c = text; *c; c++)
    if (g_ascii_iscntrl(*c))
      return FALSE;
  return g_utf8_validate(text, -1, NULL);
}

char *shell_word(const char *text) {
  gboolean plain = *text && text[strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.,:/+")] == '\0';
  if (is_printable(text))
    return plain ? g_strdup(text) : g_shell_quote(text);
  /* A file's name need not be UTF-8, but the command must be: $'…' spells its bytes. */
  GString *word = g_string_new("$'");
  for (const char *c = text; *c; c++)
    if (g_ascii_isprint(*c) && *c != '\'' && *c != '\\')
      g_string_append_c(word, *c);
    else
      g_string_append_printf(word, "\\%03o", (guchar)*c);
  return g_string_free(g_string_append_c(word, '\''), FALSE);
}

char *flag_text(const char *name, const char *value) {
  g_autofree char *word = shell_word(value);
  return *value ? g_strdup_printf("--%s %s", name, word) : g_strconcat("--", name, NULL);
}

gboolean flag_refuse(const char *name, const char *value, const char *expected, GError **error) {
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("--%s cannot be “%s”. It takes: %s."), name,
              value, expected);
  return FALSE;
}

gboolean flag_parse_choice(const char *name, const char *text, const char *const *choices, int *index,
                           GError **error) {
  for (int i = 0; choices[i]; i++)
    if (g_str_equal(choices[i], text)) {
      *index = i;
      return TRUE;
    }
  g_autofree char *list = g_strjoinv(", ", (char **)choices);
  return flag_refuse(name, text, list, error);
}
