/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/key-text.h"

#include <string.h>

#define PART_MARKS "_-.,:;/|"

static gboolean ends_in_digit(const GString *key) {
  return key->len > 0 && g_ascii_isdigit(key->str[key->len - 1]);
}

/* A mark at either end, as in "-5" or "N-", is part of the name. */
static gboolean is_break(const GString *key, const char *at, KeyForm form) {
  if (g_unichar_isspace(g_utf8_get_char(at)))
    return TRUE;

  return form == KEY_LOOSE && key->len > 0 && at[1] != '\0' && strchr(PART_MARKS, *at) != NULL;
}

static char *fold_case(const char *text) {
  if (g_str_is_ascii(text))
    return g_ascii_strdown(text, -1);

  /* An accent may be a character of its own. */
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_DEFAULT_COMPOSE);

  return g_utf8_casefold(composed, -1);
}

char *key_text(const char *text, KeyForm form) {
  g_return_val_if_fail(text != NULL, NULL);

  if (form == KEY_AS_WRITTEN)
    return g_strdup(text);

  g_autofree char *folded = fold_case(text);
  GString *key = g_string_sized_new(strlen(folded));
  gboolean follows_break = FALSE;

  for (const char *at = folded; *at; at = g_utf8_next_char(at)) {
    if (is_break(key, at, form)) {
      follows_break = TRUE;
      continue;
    }

    gboolean starts_number = g_ascii_isdigit(*at) && (follows_break || !ends_in_digit(key));
    gboolean is_leading_zero = starts_number && at[0] == '0' && g_ascii_isdigit(at[1]);
    if (is_leading_zero && form == KEY_LOOSE)
      continue;

    if (starts_number && ends_in_digit(key))
      g_string_append_c(key, KEY_NUMBER_BREAK);
    g_string_append_len(key, at, g_utf8_next_char(at) - at);
    follows_break = FALSE;
  }

  return g_string_free(key, FALSE);
}
