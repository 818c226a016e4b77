/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/vector-text.h"

#include <string.h>

#define SPACES " \t\r\n"

/* Each element of a list, "$name" above a printed vector, becomes a row that starts on the name's line. */
static void unwrap_list(char *text) {
  static const char element[] = "\\G\\$`?([^`,\\r\\n]+)`?((?:\\s*\\R *\\[\\d+\\][ \\d]+)+\\s*)";
  g_autoptr(GRegex) regex = g_regex_new(element, G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autoptr(GString) rows = g_string_new(NULL);
  int end = 0;
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *name = g_match_info_fetch(match, 1), *numbers = g_match_info_fetch(match, 2);
    g_string_append_printf(rows, "$%s", name);
    for (const char *c = numbers; *c; c++) {
      c += *c == '[' ? strcspn(c, "]") : 0;
      if (g_ascii_isdigit(*c))
        g_string_append_c(g_string_append(rows, g_ascii_isdigit(c[-1]) ? "" : ","), *c);
    }
    for (const char *c = strchr(numbers, '\n'); c; c = strchr(c + 1, '\n'))
      g_string_append_c(rows, '\n');
    g_match_info_fetch_pos(match, 0, NULL, &end);
  }
  if (text[end] != '\0' || rows->len > (gsize)end)
    return;
  memset(text, '\n', (gsize)end);
  memcpy(text, rows->str, rows->len);
}

void vector_text_unwrap(char *text) {
  text += strspn(text, SPACES);
  if (*text == '$')
    unwrap_list(text);
  gboolean is_printed = g_str_has_prefix(text, "[1] ");
  gsize opening = g_str_has_prefix(text, "c(") ? 2 : *text == '[';
  const char *end = text + opening;
  end += opening ? strspn(end, is_printed ? G_CSET_DIGITS SPACES "[]" : G_CSET_DIGITS SPACES ",") : 0;
  gboolean is_closed = (*end == ')' || *end == ']') && !end[1 + strspn(end + 1, SPACES)];
  if (opening == 0 || !g_str_has_suffix(text, "\n") || (is_printed ? *end != '\0' : !is_closed))
    return;
  for (gboolean in_index = FALSE; text[1]; text++) {
    in_index = is_printed && (*text == '[' || (in_index && *text != ']'));
    if (in_index || !g_ascii_isdigit(*text))
      *text = ' ';
  }
}
