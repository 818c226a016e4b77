/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <fnmatch.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

#define NO_BREAK_SPACE "\u00a0"

/* Unlike localeconv(), nl_langinfo() may be called by several threads at once. */
DigitGrouping platform_get_digit_grouping(void) {
  DigitGrouping grouping = {.sizes = nl_langinfo(GROUPING)};
  const char *mark = nl_langinfo(THOUSANDS_SEP);

  /* In a locale that is not UTF-8, the only mark outside ASCII is this space. */
  g_strlcpy(grouping.mark, g_utf8_validate(mark, -1, NULL) ? mark : NO_BREAK_SPACE, sizeof grouping.mark);

  return grouping;
}

void platform_use_plain_locale(void) {
  setlocale(LC_NUMERIC, "C");
  setlocale(LC_MESSAGES, "C");
}

/* Returns the locale to go back to, or NULL if the system has no C.UTF-8. */
gpointer platform_enter_utf8_locale(void) {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
  if (!utf8)
    return NULL;

  return uselocale(utf8);
}

void platform_leave_utf8_locale(gpointer entered) {
  if (!entered)
    return;

  locale_t utf8 = uselocale(entered);
  freelocale(utf8);
}

char *platform_text_from_wide(const wchar_t *text) {
  return g_ucs4_to_utf8((const gunichar *)text, -1, NULL, NULL, NULL);
}

const char *platform_name_of_encoding(const char *name) {
  return name;
}

GBytes *platform_pack_clipboard_html(const char *page, const char **type) {
  *type = "text/html";

  return g_bytes_new(page, strlen(page));
}

const void *platform_find_last_byte(const void *bytes, int wanted, gsize length) {
  return memrchr(bytes, wanted, length);
}

gboolean platform_matches_wildcards(const char *pattern, const char *text) {
  return fnmatch(pattern, text, 0) == 0;
}
