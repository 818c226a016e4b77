/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <libintl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define NO_BREAK_SPACE "\u00a0"

/* It says at which bytes the page lies, and the part of it to paste. Its own length is always the same. */
#define HTML_HEADER                                                                                          \
  "Version:0.9\r\nStartHTML:%010zu\r\nEndHTML:%010zu\r\nStartFragment:%010zu\r\nEndFragment:%010zu\r\n"
#define FRAGMENT_START "<!--StartFragment-->"
#define FRAGMENT_END "<!--EndFragment-->"

enum {
  GB18030_CODE_PAGE = 54936
};

DigitGrouping platform_get_digit_grouping(void) {
  const struct lconv *locale = localeconv();
  DigitGrouping grouping = {.sizes = locale->grouping};

  /* The mark is in the locale's old code page. Those outside ASCII are spaces, but for the Swiss apostrophe,
   * and a space that the code page lacks has become a question mark. */
  const char *mark = locale->thousands_sep;
  if (g_str_equal(mark, "\x92"))
    mark = "’";
  else if (!g_str_is_ascii(mark) || g_str_equal(mark, "?"))
    mark = NO_BREAK_SPACE;

  g_strlcpy(grouping.mark, mark, sizeof grouping.mark);
  return grouping;
}

/* libintl takes its language from the environment alone. */
void platform_use_plain_locale(void) {
  g_setenv("LC_ALL", "C", TRUE);
  setlocale(LC_NUMERIC, "C");
}

/* This C library has no locale for UTF-8. */
gpointer platform_enter_utf8_locale(void) {
  return NULL;
}

void platform_leave_utf8_locale(gpointer entered) {
}

char *platform_text_from_wide(const wchar_t *text) {
  return g_utf16_to_utf8(text, -1, NULL, NULL, NULL);
}

/* GLib's converter knows every code page of Windows by its number, but few by GNU's name. */
const char *platform_name_of_encoding(const char *name) {
  static const struct {
    const char *name;
    const char *code_page;
  } encodings[] = {
      {"MACINTOSH", "CP10000"},    {"MAC", "CP10000"},          {"MACROMAN", "CP10000"},
      {"MACARABIC", "CP10004"},    {"MACHEBREW", "CP10005"},    {"MACGREEK", "CP10006"},
      {"MACCYRILLIC", "CP10007"},  {"MAC-CYRILLIC", "CP10007"}, {"MACROMANIA", "CP10010"},
      {"MACUKRAINIAN", "CP10017"}, {"MACTHAI", "CP10021"},      {"MAC-CENTRALEUROPE", "CP10029"},
      {"MAC-IS", "CP10079"},       {"MACTURKISH", "CP10081"},   {"MACCROATIAN", "CP10082"},
      {"TIS-620", "CP874"},        {"ISO-8859-11", "CP874"},    {"UHC", "CP949"},
      {"EUC-JP", "CP20932"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
    if (g_ascii_strcasecmp(name, encodings[i].name) == 0)
      return encodings[i].code_page;
  }

  /* Wine lacks it. GBK is all of it but the rare characters of four bytes. */
  if (g_ascii_strcasecmp(name, "GB18030") == 0 && !IsValidCodePage(GB18030_CODE_PAGE))
    return "GBK";

  return name;
}

GBytes *platform_pack_clipboard_html(const char *page, const char **type) {
  GString *packed = g_string_new(page);
  g_string_replace(packed, "<body>", "<body>" FRAGMENT_START, 1);
  g_string_replace(packed, "</body>", FRAGMENT_END "</body>", 1);

  g_autofree char *blank_header = g_strdup_printf(HTML_HEADER, (gsize)0, (gsize)0, (gsize)0, (gsize)0);
  gsize start = strlen(blank_header);
  const char *fragment_start = strstr(packed->str, FRAGMENT_START) + strlen(FRAGMENT_START);
  const char *fragment_end = strstr(packed->str, FRAGMENT_END);

  g_autofree char *header =
      g_strdup_printf(HTML_HEADER, start, start + packed->len, start + (gsize)(fragment_start - packed->str),
                      start + (gsize)(fragment_end - packed->str));
  g_string_prepend(packed, header);

  /* GDK's name for the format that Windows calls "HTML Format". Some readers stop only at a zero byte. */
  *type = "application/x.windows.HTML Format";
  g_string_append_c(packed, '\0');

  return g_string_free_to_bytes(packed);
}

/* Appends the character at @c, or the one after its backslash, and returns what follows. */
static const char *append_literal(GString *regex, const char *c) {
  if (c[0] == '\\' && c[1] != '\0')
    c++;

  g_string_append_printf(regex, "\\x{%x}", g_utf8_get_char(c));

  return g_utf8_next_char(c);
}

/* Appends the set that opens at @start, and returns what follows; or NULL if it is never closed. */
static const char *append_set(GString *regex, const char *start) {
  g_autoptr(GString) set = g_string_new("[");
  const char *c = start + 1;

  if (*c == '!' || *c == '^') {
    g_string_append_c(set, '^');
    c++;
  }

  /* A closing bracket is itself in the first place, and a hyphen in the first or the last. */
  for (const char *first = c; *c != ']' || c == first;) {
    const char *end_of_class = g_str_has_prefix(c, "[:") ? strstr(c, ":]") : NULL;

    if (*c == '\0')
      return NULL;

    if (end_of_class) {
      g_string_append_len(set, c, end_of_class + 2 - c);
      c = end_of_class + 2;
    } else if (*c == '-' && c != first && c[1] != ']') {
      g_string_append_c(set, *c++);
    } else {
      c = append_literal(set, c);
    }
  }

  g_string_append_printf(regex, "%s]", set->str);
  return c + 1;
}

static const char *append_piece(GString *regex, const char *c) {
  if (*c == '*' || *c == '?') {
    g_string_append(regex, *c == '*' ? ".*" : ".");
    return c + 1;
  }

  const char *after_set = *c == '[' ? append_set(regex, c) : NULL;

  return after_set ? after_set : append_literal(regex, c);
}

gboolean platform_matches_wildcards(const char *pattern, const char *text) {
  if (!g_utf8_validate(pattern, -1, NULL) || !g_utf8_validate(text, -1, NULL))
    return FALSE;

  /* Most patterns are plain names, and a study may have thousands of each. */
  if (!strpbrk(pattern, "*?[\\"))
    return g_str_equal(pattern, text);

  g_autoptr(GString) regex = g_string_new(NULL);
  for (const char *c = pattern; *c;)
    c = append_piece(regex, c);
  g_string_append(regex, "\\z");

  return g_regex_match_simple(regex->str, text, G_REGEX_ANCHORED | G_REGEX_DOTALL, G_REGEX_MATCH_DEFAULT);
}

const void *platform_find_last_byte(const void *bytes, int wanted, gsize length) {
  const guchar *start = bytes;

  for (gsize i = length; i > 0; i--) {
    if (start[i - 1] == (guchar)wanted)
      return &start[i - 1];
  }

  return NULL;
}
