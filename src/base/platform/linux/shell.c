/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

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

char *platform_shell_word(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  if (!is_printable(text))
    return quote_as_bytes(text);

  gboolean needs_quotes = text[0] == '\0' || strspn(text, NEED_NO_QUOTES) < strlen(text);
  return needs_quotes ? g_shell_quote(text) : g_strdup(text);
}

char *platform_shell_program(const char *program) {
  return g_strdup(program);
}

char *platform_shell_pipe(const char *text) {
  g_autofree char *word = platform_shell_word(text);

  return g_strdup_printf("printf %%s %s | ", word);
}

char *platform_shell_join(const char *first, const char *second) {
  return g_strconcat(first, " && ", second, NULL);
}
