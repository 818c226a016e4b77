/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/vector-text.h"

#include <string.h>

#define SPACES " \t\r\n"

/* An element of a list that R has printed. It starts where the last one ended. */
#define ELEMENT_NAME "\\G\\$`?([^`,\\r\\n]+)`?"
#define ELEMENT_LINES "((?:\\s*\\R *\\[\\d+\\][ \\d]+)+\\s*)"

/* Each number of @printed after a comma, without the indices such as "[1]". */
static void append_numbers(GString *row, const char *printed) {
  const char *c = printed;

  while (*c) {
    gsize digits = strspn(c, G_CSET_DIGITS);

    if (digits > 0) {
      g_string_append_c(row, ',');
      g_string_append_len(row, c, (gssize)digits);
      c += digits;
    } else if (*c == '[') {
      c += strcspn(c, "]");
    } else {
      c++;
    }
  }
}

/* As many as @printed has, so that the lines keep their numbers. */
static void append_line_breaks(GString *row, const char *printed) {
  for (const char *c = printed; *c; c++) {
    if (*c == '\n')
      g_string_append_c(row, '\n');
  }
}

/* Each element of a list, "$name" above a printed vector, becomes a row that starts on the name's line. */
static void unwrap_list(char *text) {
  g_autoptr(GRegex) element = g_regex_new(ELEMENT_NAME ELEMENT_LINES, G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autoptr(GString) rows = g_string_new(NULL);
  int end = 0;

  g_regex_match(element, text, 0, &match);
  while (g_match_info_matches(match)) {
    g_autofree char *name = g_match_info_fetch(match, 1);
    g_autofree char *printed = g_match_info_fetch(match, 2);

    g_string_append_printf(rows, "$%s", name);
    append_numbers(rows, printed);
    append_line_breaks(rows, printed);

    g_match_info_fetch_pos(match, 0, NULL, &end);
    g_match_info_next(match, NULL);
  }

  gboolean is_whole_text = text[end] == '\0';
  if (!is_whole_text || rows->len > (gsize)end)
    return;

  memset(text, '\n', (gsize)end);
  memcpy(text, rows->str, rows->len);
}

static gboolean has_only(const char *text, const char *characters) {
  return text[strspn(text, characters)] == '\0';
}

/* "c(12, 5)" or "[12, 5]". */
static gboolean is_written_vector(const char *text) {
  if (g_str_has_prefix(text, "c("))
    text += strlen("c(");
  else if (*text == '[')
    text++;
  else
    return FALSE;

  const char *closing = text + strspn(text, G_CSET_DIGITS SPACES ",");
  if (*closing != ')' && *closing != ']')
    return FALSE;

  return has_only(closing + 1, SPACES);
}

/* "[1] 12 5". */
static gboolean is_printed_vector(const char *text) {
  return g_str_has_prefix(text, "[1] ") && has_only(text, G_CSET_DIGITS SPACES "[]");
}

/* The last line break stays. */
static void blank_all_but_numbers(char *text, gboolean has_indices) {
  gboolean is_in_index = FALSE;

  for (char *c = text; c[1] != '\0'; c++) {
    if (*c == '[')
      is_in_index = has_indices;
    else if (*c == ']')
      is_in_index = FALSE;

    if (is_in_index || !g_ascii_isdigit(*c))
      *c = ' ';
  }
}

void vector_text_unwrap(char *text) {
  g_return_if_fail(text != NULL);

  text += strspn(text, SPACES);
  if (*text == '$') {
    unwrap_list(text);
    return;
  }

  gboolean is_printed = is_printed_vector(text);
  if (!is_printed && !is_written_vector(text))
    return;

  /* A zero byte can cut the text short. */
  if (g_str_has_suffix(text, "\n"))
    blank_all_but_numbers(text, is_printed);
}
