/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/name-pattern.h"

#include <fnmatch.h>
#include <string.h>

#define SPECIAL "\\*?[,;="

GStrv name_pattern_split(const char *text, char separator) {
  GPtrArray *pieces = g_ptr_array_new();
  const char *start = text;
  for (const char *c = text; *c; c++) {
    if (*c == '\\' && c[1]) {
      c++;
    } else if (*c == separator) {
      g_ptr_array_add(pieces, g_strstrip(g_strndup(start, (gsize)(c - start))));
      start = c + 1;
    }
  }
  g_ptr_array_add(pieces, g_strstrip(g_strdup(start)));
  g_ptr_array_add(pieces, NULL);
  return (GStrv)g_ptr_array_free(pieces, FALSE);
}

char *name_pattern_unescape(const char *pattern) {
  GString *text = g_string_new(NULL);
  for (const char *c = pattern; *c; c++) {
    c += *c == '\\' && c[1];
    g_string_append_c(text, *c);
  }
  return g_string_free(text, FALSE);
}

gboolean name_pattern_matches(const char *pattern, const char *name) {
  g_autofree char *folded_pattern = g_utf8_casefold(pattern, -1), *folded_name = g_utf8_casefold(name, -1);
  return g_str_equal(folded_pattern, folded_name) || fnmatch(folded_pattern, folded_name, 0) == 0;
}

void name_pattern_list_add(GString *list, const char *name) {
  g_string_append(list, list->len > 0 ? "," : "");
  for (const char *c = name; *c; c++)
    g_string_append_c(g_string_append(list, strchr(SPECIAL, *c) ? "\\" : ""), *c);
}
