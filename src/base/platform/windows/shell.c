/* SPDX-License-Identifier: GPL-3.0-or-later */

/* For PowerShell, from the 5.1 that comes with Windows. */
#include "base/platform.h"

#include <string.h>

/* A comma would make a list. */
#define NEED_NO_QUOTES G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.:/\\+"
/* PowerShell takes the typographic ones for the plain one. */
#define SINGLE_QUOTES "'‘’‚‛"

/* Without this it sends text to a program as ASCII. */
#define PIPE_IN_UTF8 "$OutputEncoding = [Text.Encoding]::UTF8"

enum {
  /* PowerShell reads a bare number, and passes on no more of it than this. */
  EXACT_DIGITS = 15
};

static char *quote(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *word = g_string_new("'");

  for (const char *c = valid; *c; c = g_utf8_next_char(c)) {
    gunichar character = g_utf8_get_char(c);

    if (g_utf8_strchr(SINGLE_QUOTES, -1, character))
      g_string_append_unichar(word, character);
    g_string_append_unichar(word, character);
  }
  g_string_append_c(word, '\'');

  return g_string_free(word, FALSE);
}

char *platform_shell_word(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  gboolean is_plain = text[0] != '\0' && strspn(text, NEED_NO_QUOTES) == strlen(text);
  /* Such a word would be taken for a parameter, and cut at a dot or a colon. */
  gboolean starts_with_dash = text[0] == '-' && text[1] != '\0';
  gboolean may_be_rounded = g_ascii_isdigit(text[0]) && strlen(text) > EXACT_DIGITS;

  return is_plain && !starts_with_dash && !may_be_rounded ? g_strdup(text) : quote(text);
}

/* The programs are not on the user's path. */
char *platform_shell_program(const char *program) {
  g_autofree char *name = g_strconcat(program, ".exe", NULL);
  g_autofree char *path = platform_find_beside_program(name);
  if (!path)
    return g_strdup(program);

  g_autofree char *word = quote(path);

  return g_strconcat("& ", word, NULL);
}

char *platform_shell_pipe(const char *text) {
  /* PowerShell ends the last line itself. */
  gsize length = strlen(text) - (g_str_has_suffix(text, "\n") ? 1 : 0);
  g_autofree char *lines = g_strndup(text, length);
  g_autofree char *word = quote(lines);

  return g_strconcat(PIPE_IN_UTF8 "; ", word, " | ", NULL);
}

/* Version 5.1 has no &&. */
char *platform_shell_join(const char *first, const char *second) {
  return g_strdup_printf("%s; if ($?) { %s }", first, second);
}
