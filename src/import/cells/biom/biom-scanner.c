/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/biom/biom-scanner.h"

#include "import/cells/workbooks/utf16-unit.h"
#include "import/import-error.h"

#include <string.h>

enum {
  END = -1,
  LAST_ASCII = 0x7f,
  ESCAPE_DIGITS = 4,
  MOST_UTF8_BYTES = 6
};

BiomScanner *biom_scanner_new(ByteStream *stream) {
  g_return_val_if_fail(stream != NULL, NULL);

  BiomScanner *self = g_new0(BiomScanner, 1);
  self->stream = stream;
  self->text = g_string_new(NULL);

  return self;
}

void biom_scanner_free(BiomScanner *self) {
  byte_stream_free(self->stream);
  g_string_free(self->text, TRUE);
  g_clear_error(&self->error);
  g_free(self);
}

static gboolean refill(BiomScanner *self) {
  gssize size = byte_stream_read(self->stream, self->buffer, sizeof self->buffer, &self->error);
  if (size <= 0)
    return FALSE;

  self->next = 0;
  self->end = (gsize)size;

  return TRUE;
}

/* The next byte, or END. */
static inline int take(BiomScanner *self) {
  if (self->error)
    return END;
  if (self->next == self->end && !refill(self))
    return END;

  guchar byte = (guchar)self->buffer[self->next];
  self->next++;

  return byte;
}

static void put_back(BiomScanner *self) {
  self->next--;
}

static inline void keep(BiomScanner *self, int c) {
  g_string_append_c(self->text, (char)c);

  if (self->text->len > MAX_CELL_BYTES && !self->error)
    import_error_long_cell(&self->error, 0);
}

static void keep_character(BiomScanner *self, gunichar character) {
  char bytes[MOST_UTF8_BYTES];
  int length = g_unichar_to_utf8(character, bytes);

  for (int i = 0; i < length; i++)
    keep(self, bytes[i]);
}

/* The digits of a \u escape. Any other character counts as an f. */
static gunichar take_unit(BiomScanner *self) {
  gunichar unit = 0;

  for (int i = 0; i < ESCAPE_DIGITS; i++) {
    int c = take(self);
    int digit = g_ascii_xdigit_value((char)c);

    unit = 16 * unit + (digit < 0 ? 0xf : (gunichar)digit);
  }

  return unit;
}

/* After its backslash. @high is the last high surrogate of the string, or 0. */
static void scan_escape(BiomScanner *self, gunichar *high) {
  int c = take(self);

  if (c != 'u') {
    gboolean is_control = c > 0 && strchr("bfnrt", c);

    keep(self, is_control ? ' ' : c);
    return;
  }

  gunichar unit = take_unit(self);
  if (utf16_unit_is_high(unit))
    *high = unit;
  else
    keep_character(self, utf16_unit_to_character(unit, *high));
}

/* After its opening quote. */
static int scan_string(BiomScanner *self) {
  gunichar high = 0;

  for (int c = take(self); c != END; c = take(self)) {
    if (c == '"')
      return SCANNED_STRING;

    if (c == '\\')
      scan_escape(self, &high);
    else
      keep(self, c);
  }

  return SCANNED_FAILED;
}

static gboolean is_in_word(int c) {
  return c != END && (g_ascii_isalnum(c) || c == '.' || c == '-' || c == '+');
}

static int scan_word(BiomScanner *self, int first) {
  int c = first;

  while (is_in_word(c)) {
    keep(self, c);
    c = take(self);
  }

  if (c == END || self->text->len == 0)
    return SCANNED_FAILED;

  put_back(self);
  return SCANNED_WORD;
}

/* Bytes past ASCII are among them for the sake of a byte order mark. */
static gboolean is_passed_over(int c) {
  return c != END && (g_ascii_isspace(c) || c == ',' || c == ':' || c > LAST_ASCII);
}

static gboolean opens(int token) {
  return token == '[' || token == '{';
}

static gboolean closes(int token) {
  return token == ']' || token == '}';
}

int biom_scanner_next(BiomScanner *self) {
  int c = take(self);
  while (is_passed_over(c))
    c = take(self);

  g_string_truncate(self->text, 0);

  if (opens(c) || closes(c))
    return c;
  if (c == '"')
    return scan_string(self);

  return scan_word(self, c);
}

gboolean biom_scanner_skip(BiomScanner *self, int token) {
  gint64 depth = 0;

  while (token != SCANNED_FAILED) {
    if (opens(token))
      depth++;
    else if (closes(token))
      depth--;

    if (depth <= 0)
      return depth == 0;

    token = biom_scanner_next(self);
  }

  return FALSE;
}
