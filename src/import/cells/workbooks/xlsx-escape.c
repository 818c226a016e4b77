/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/xlsx-escape.h"

#include <string.h>

#define ESCAPE_PREFIX "_x"
#define HEX_DIGITS G_CSET_DIGITS "abcdefABCDEF"

enum {
  ESCAPE_DIGITS = 4,
  ESCAPE_BYTES = sizeof "_x000D_" - 1
};

static gboolean read_escape(const char *text, gunichar2 *unit) {
  if (text[0] != '_' || text[1] != 'x')
    return FALSE;

  const char *digits = text + strlen(ESCAPE_PREFIX);
  if (strspn(digits, HEX_DIGITS) != ESCAPE_DIGITS || digits[ESCAPE_DIGITS] != '_')
    return FALSE;

  guint64 number = g_ascii_strtoull(digits, NULL, 16);
  *unit = (gunichar2)MAX(number, ' ');

  return TRUE;
}

/* The character that @text starts with, if it is escaped, and the @length of that spelling. Otherwise NULL.
 */
static char *read_escaped_character(const char *text, gsize *length) {
  gunichar2 units[2];
  if (!read_escape(text, &units[0]))
    return NULL;

  gboolean is_surrogate = !g_unichar_validate(units[0]);
  if (is_surrogate && !read_escape(text + ESCAPE_BYTES, &units[1]))
    return NULL;

  guint n_units = is_surrogate ? 2 : 1;
  *length = n_units * ESCAPE_BYTES;

  return g_utf16_to_utf8(units, n_units, NULL, NULL, NULL);
}

void xlsx_unescape(GString *text) {
  char *out = strstr(text->str, ESCAPE_PREFIX);
  if (!out)
    return;

  /* In place, since a character and its NUL are shorter than its escape. */
  const char *in = out;
  while (*in) {
    gsize escape_length;
    g_autofree char *character = read_escaped_character(in, &escape_length);

    if (character) {
      out = g_stpcpy(out, character);
      in += escape_length;
    } else {
      *out = *in;
      out++;
      in++;
    }
  }

  g_string_truncate(text, (gsize)(out - text->str));
}
