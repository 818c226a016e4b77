/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-strict.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  DEEPEST_NESTING = 64,
  UNIT_DIGITS = 4,
  FIRST_HIGH_SURROGATE = 0xd800,
  FIRST_LOW_SURROGATE = 0xdc00,
  LAST_LOW_SURROGATE = 0xdfff
};
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* After a failure, @next is at the fault. */
typedef struct {
  const char *next, *end;
  int depth;
  gboolean is_object[DEEPEST_NESTING + 1]; /* of each open container */
  gboolean has_member;                     /* the innermost, so that a comma must come before another */
} Scan;

static gboolean take(Scan *self, const char *characters) {
  gboolean fits = self->next < self->end && *self->next && strchr(characters, *self->next);
  self->next += fits;
  return fits;
}

static gboolean take_all(Scan *self, const char *characters) {
  const char *start = self->next;
  while (take(self, characters))
    continue;
  return self->next > start;
}

static gboolean take_word(Scan *self, const char *word) {
  while (*word && take(self, (char[]){*word, '\0'}))
    word++;
  return !*word;
}

static void skip_space(Scan *self) {
  take_all(self, " \t\r\n");
}

/* The digits after \u. 0 when they are not digits, and for U+0000, which would end a C string. */
static gunichar take_unit(Scan *self) {
  gunichar unit = 0;
  for (int i = 0; i < UNIT_DIGITS; i++) {
    if (!take(self, "0123456789abcdefABCDEF"))
      return 0;
    unit = 16 * unit + (gunichar)g_ascii_xdigit_value(self->next[-1]);
  }
  return unit;
}

static gboolean take_escape(Scan *self) {
  if (!take(self, "u"))
    return take(self, "\"\\/bfnrt");
  gunichar unit = take_unit(self);
  if (unit < FIRST_HIGH_SURROGATE || unit > LAST_LOW_SURROGATE)
    return unit != 0;
  gunichar low = unit < FIRST_LOW_SURROGATE && take_word(self, "\\u") ? take_unit(self) : 0;
  return low >= FIRST_LOW_SURROGATE && low <= LAST_LOW_SURROGATE;
}

static gboolean take_string(Scan *self) {
  if (!take(self, "\""))
    return FALSE;
  while (self->next < self->end && (guchar)*self->next >= ' ' && *self->next != '"')
    if (*self->next++ == '\\' && !take_escape(self))
      return FALSE;
  return take(self, "\"");
}

static gboolean take_number(Scan *self) {
  take(self, "-");
  if (!take(self, "0") && !take_all(self, G_CSET_DIGITS))
    return FALSE;
  if (take(self, ".") && !take_all(self, G_CSET_DIGITS))
    return FALSE;
  if (!take(self, "eE"))
    return TRUE;
  take(self, "+-");
  return take_all(self, G_CSET_DIGITS);
}

static gboolean take_name(Scan *self) {
  skip_space(self);
  if (!take_string(self))
    return FALSE;
  skip_space(self);
  return take(self, ":");
}

static gboolean take_scalar(Scan *self) {
  switch (self->next < self->end ? *self->next : '\0') {
  case '"':
    return take_string(self);
  case 't':
    return take_word(self, "true");
  case 'f':
    return take_word(self, "false");
  case 'n':
    return take_word(self, "null");
  default:
    return take_number(self);
  }
}

/* A scalar, or the bracket that opens a container. */
static gboolean start_value(Scan *self) {
  skip_space(self);
  self->has_member = !take(self, "{[");
  if (self->has_member)
    return take_scalar(self);
  self->is_object[self->depth++] = self->next[-1] == '{';
  return self->depth <= DEEPEST_NESTING;
}

/* Ends the innermost container, or starts its next member. */
static gboolean continue_container(Scan *self) {
  gboolean is_object = self->is_object[self->depth - 1];
  skip_space(self);
  if (!take(self, is_object ? "}" : "]"))
    return (!self->has_member || take(self, ",")) && (!is_object || take_name(self)) && start_value(self);
  self->depth--;
  self->has_member = TRUE;
  return TRUE;
}

static gboolean take_value(Scan *self) {
  gboolean is_valid = start_value(self);
  while (is_valid && self->depth > 0)
    is_valid = continue_container(self);
  return is_valid;
}

static guint line_of(const char *text, const char *place) {
  guint line = 1;
  for (; text < place; text++)
    line += *text == '\n';
  return line;
}

static gboolean check(const char *text, gsize length, GError **error) {
  Scan scan = {text, text + length};
  gboolean is_whole = take_value(&scan);
  if (is_whole)
    skip_space(&scan);
  if (is_whole && scan.next == scan.end && g_utf8_validate_len(text, length, &scan.next))
    return TRUE;
  if (scan.depth > DEEPEST_NESTING)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("it is nested more than %d levels deep"),
                DEEPEST_NESTING);
  else if (scan.next == scan.end)
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                        length > 0 ? _("it is cut off before its end") : _("it is empty"));
  else
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("line %u is not valid JSON"),
                line_of(text, scan.next));
  return FALSE;
}

JsonNode *json_strict_parse(const char *text, gsize length, GError **error) {
  gsize mark = strlen(BYTE_ORDER_MARK);
  if (length >= mark && memcmp(text, BYTE_ORDER_MARK, mark) == 0) {
    text += mark;
    length -= mark;
  }
  g_autoptr(JsonParser) parser = json_parser_new();
  if (!check(text, length, error))
    return NULL;
  if (json_parser_load_from_data(parser, text, (gssize)length, NULL) && json_parser_get_root(parser))
    return json_node_copy(json_parser_get_root(parser));
  g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("line %u is not valid JSON"),
              MAX(json_parser_get_current_line(parser), 1));
  return NULL;
}
