/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/json-scanner.h"

#include "import/import-error.h"

#include <string.h>

enum {
  END = -1
};

JsonScanner *json_scanner_new(ByteStream *stream) {
  JsonScanner *self = g_new0(JsonScanner, 1);
  self->stream = stream;
  self->text = g_string_new(NULL);
  return self;
}

void json_scanner_free(JsonScanner *self) {
  byte_stream_free(self->stream);
  g_string_free(self->text, TRUE);
  g_clear_error(&self->error);
  g_free(self);
}

static int take(JsonScanner *self) {
  if (self->error)
    return END;
  if (self->next == self->end) {
    gssize size = byte_stream_read(self->stream, self->buffer, sizeof self->buffer, &self->error);
    if (size <= 0)
      return END;
    self->next = 0;
    self->end = (gsize)size;
  }
  return (guchar)self->buffer[self->next++];
}

static void keep(JsonScanner *self, int c) {
  g_string_append_c(self->text, (char)c);
  if (self->text->len > MAX_CELL_BYTES && !self->error)
    import_error_long_cell(&self->error, 0);
}

/* @high is the first half of a surrogate pair, while the second is awaited. */
static void scan_escape(JsonScanner *self, gunichar *high) {
  int c = take(self);
  if (c != 'u') {
    keep(self, c > 0 && strchr("bfnrt", c) ? ' ' : c);
    return;
  }
  gunichar unit = 0;
  for (int i = 0; i < 4; i++)
    unit = 16 * unit + ((gunichar)g_ascii_xdigit_value((char)take(self)) & 15);
  if (unit >= 0xd800 && unit < 0xdc00) {
    *high = unit;
    return;
  }
  if (unit >= 0xdc00 && unit < 0xe000)
    unit = *high ? 0x10000 + ((*high - 0xd800) << 10) + (unit - 0xdc00) : 0xfffd;
  char bytes[6];
  for (int i = 0, length = g_unichar_to_utf8(MAX(unit, ' '), bytes); i < length; i++)
    keep(self, bytes[i]);
}

static int scan_string(JsonScanner *self) {
  gunichar high = 0;
  for (int c = take(self); c != END; c = take(self)) {
    if (c == '"')
      return JSON_STRING;
    if (c == '\\')
      scan_escape(self, &high);
    else
      keep(self, c);
  }
  return JSON_FAILED;
}

static gboolean is_in_word(int c) {
  return c != END && (g_ascii_isalnum(c) || c == '.' || c == '-' || c == '+');
}

int json_scanner_next(JsonScanner *self) {
  int c;
  do
    c = take(self);
  while (c != END && (g_ascii_isspace(c) || c == ',' || c == ':' || c > 0x7f));
  g_string_truncate(self->text, 0);
  if (c == '[' || c == ']' || c == '{' || c == '}')
    return c;
  if (c == '"')
    return scan_string(self);
  for (; is_in_word(c); c = take(self))
    keep(self, c);
  if (c == END || self->text->len == 0)
    return JSON_FAILED;
  self->next--;
  return JSON_WORD;
}

gboolean json_scanner_skip(JsonScanner *self, int token) {
  for (gint64 depth = 0; token != JSON_FAILED; token = json_scanner_next(self)) {
    depth += (token == '[' || token == '{') - (token == ']' || token == '}');
    if (depth <= 0)
      return depth == 0;
  }
  return FALSE;
}
