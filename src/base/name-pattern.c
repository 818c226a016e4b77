/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/name-pattern.h"

#include "base/platform.h"

#include <string.h>

/* The wildcards, and the separators of the lists that patterns stand in. */
#define NEED_BACKSLASH "\\*?[,;="

/* A backslash at the very end is itself. */
static gboolean is_escape(const char *c) {
  return c[0] == '\\' && c[1] != '\0';
}

static void add_piece(GPtrArray *pieces, const char *start, const char *end) {
  char *piece = g_strndup(start, (gsize)(end - start));

  g_ptr_array_add(pieces, g_strstrip(piece));
}

GStrv name_pattern_split(const char *text, char separator) {
  g_return_val_if_fail(text != NULL, NULL);

  GPtrArray *pieces = g_ptr_array_new();
  const char *start = text;

  for (const char *c = text; *c; c++) {
    if (is_escape(c)) {
      c++;
    } else if (*c == separator) {
      add_piece(pieces, start, c);
      start = c + 1;
    }
  }
  add_piece(pieces, start, start + strlen(start));

  g_ptr_array_add(pieces, NULL);
  return (GStrv)g_ptr_array_free(pieces, FALSE);
}

char *name_pattern_unescape(const char *pattern) {
  g_return_val_if_fail(pattern != NULL, NULL);

  GString *text = g_string_new(NULL);

  for (const char *c = pattern; *c; c++) {
    if (is_escape(c))
      c++;
    g_string_append_c(text, *c);
  }

  return g_string_free(text, FALSE);
}

gboolean name_pattern_matches(const char *pattern, const char *name) {
  g_return_val_if_fail(pattern != NULL, FALSE);
  g_return_val_if_fail(name != NULL, FALSE);

  g_autofree char *folded_pattern = g_utf8_casefold(pattern, -1);
  g_autofree char *folded_name = g_utf8_casefold(name, -1);

  return g_str_equal(folded_pattern, folded_name) || platform_matches_wildcards(folded_pattern, folded_name);
}

gboolean name_pattern_list_matches(const char *list, const char *name) {
  g_auto(GStrv) patterns = name_pattern_split(list, ',');

  for (char **pattern = patterns; *pattern; pattern++) {
    if (name_pattern_matches(*pattern, name))
      return TRUE;
  }

  return FALSE;
}

void name_pattern_list_add(GString *list, const char *name) {
  g_return_if_fail(list != NULL);
  g_return_if_fail(name != NULL);

  if (list->len > 0)
    g_string_append_c(list, ',');

  for (const char *c = name; *c; c++) {
    if (strchr(NEED_BACKSLASH, *c))
      g_string_append_c(list, '\\');
    g_string_append_c(list, *c);
  }
}
