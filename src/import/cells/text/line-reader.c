/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/line-reader.h"

#include "import/cells/text/plain-field.h"

#include <glib/gi18n.h>
#include <string.h>

/* The first chunk foretells the table's size. Growing step by step would move the cells again and again. */
static void reserve_cells(LineReader *self, const char *cursor) {
  if (self->has_reserved || cursor == self->buffer)
    return;
  double share_parsed = (double)(cursor - self->buffer) / BUFFER_BYTES;
  table_builder_expect(self->builder, share_parsed * byte_stream_share_read(self->stream));
  self->has_reserved = TRUE;
}

gboolean line_reader_refill(LineReader *self, const char **cursor, GError **error) {
  reserve_cells(self, *cursor);
  gsize kept = (gsize)(self->end - *cursor);
  memmove(self->buffer, *cursor, kept);
  gssize size = byte_stream_read(self->stream, self->buffer + kept, BUFFER_BYTES - kept, error);
  if (size < 0)
    return FALSE;
  *cursor = self->buffer;
  self->end = self->buffer + kept + size;
  memcpy(self->end, "\n", 2);
  self->at_last_chunk = kept + (gsize)size < BUFFER_BYTES;
  self->refill_from = self->at_last_chunk ? self->end + 1 : self->end - LOOKAHEAD;
  return TRUE;
}

static Token intern_field(LineReader *self, const Field *field) {
  if (!field->has_doubled_quotes && !field->has_backslashes)
    return table_builder_intern(self->builder, field->text, field->length);
  g_string_truncate(self->unquoted, 0);
  char quote = self->dialect.quote, escape = field->has_backslashes ? '\\' : quote;
  for (gsize i = 0; i < field->length; i++) {
    i += field->text[i] == escape && i + 1 < field->length && field->text[i + 1] == quote;
    g_string_append_c(self->unquoted, field->text[i]);
  }
  return table_builder_intern(self->builder, self->unquoted->str, self->unquoted->len);
}

/* Of the open line. */
static guint count_fields(const LineReader *self) {
  return self->words ? self->words->len : self->builder->column;
}

static inline void add_token(LineReader *self, Token token) {
  if (self->words)
    g_array_append_val(self->words, token);
  else if (token == 0)
    self->builder->column++;
  else
    table_builder_add(self->builder, token);
}

static gboolean read_field(LineReader *self, const char **cursor, GError **error) {
  Field field;
  const char *start = *cursor;
  *cursor = dialect_scan_field(self->dialect.separator, self->dialect.quote, start, self->end, &field);
  gboolean is_comment = count_fields(self) == 0 && *start == '#';
  if (field.is_unclosed && self->end - field.text <= MAX_CELL_BYTES) {
    g_set_error(error, IMPORT_ERROR, IMPORT_ERROR_FORMAT, _("Line %u opens a quote that is never closed."),
                self->line);
    return FALSE;
  }
  if (field.is_unclosed || field.length > MAX_CELL_BYTES || (*cursor == self->end && !self->at_last_chunk))
    return import_error_long_cell(error, self->line);
  if (memchr(field.text, '\0', field.length) && strspn(field.text, " ") < field.length &&
      *cursor < self->end) {
    g_set_error(error, IMPORT_ERROR, IMPORT_ERROR_FORMAT,
                _("Line %u holds a zero byte: this is binary data, not a text table."), self->line);
    return FALSE;
  }
  self->line += field.line_breaks;
  if (self->dialect.separator == ' ' && field.length == 0 && field.text == *cursor)
    return TRUE;
  /* "#OTU ID" is one heading, even where spaces separate the others. */
  if (is_comment && self->dialect.separator == ' ' && g_str_has_prefix(field.text, "#OTU ID")) {
    field.length += 3;
    *cursor += 3;
  }
  /* The mark of "# j f" is no field of its own. */
  if (is_comment && self->dialect.separator == ' ' && field.length == 1 && **cursor == ' ') {
    field.length += strspn(*cursor, " ");
    field.length += strcspn(field.text + field.length, " \t\r\n");
    *cursor = field.text + field.length;
  }
  add_token(self, intern_field(self, &field));
  return TRUE;
}

/* The bulk of a large table: plain digits and a separator. */
static const char *read_plain_counts(LineReader *self, const char *cursor) {
  TableBuilder *builder = self->builder;
  char separator = self->dialect.separator,
       pattern[8] = {'0', separator, '0', separator, '0', separator, '0', separator};
  guint64 four_zeros, next;
  memcpy(&four_zeros, pattern, sizeof pattern);
  for (const char *stop = self->refill_from - sizeof pattern;
       cursor < stop && builder->column <= MAX_COLUMNS;) {
    memcpy(&next, cursor, sizeof next);
    guint64 difference = GUINT64_FROM_LE(next ^ four_zeros);
    guint zeros = difference ? (guint)__builtin_ctzll(difference) / 16 : 4;
    builder->column += zeros;
    cursor += (gsize)2 * zeros;
    if (zeros == 4)
      continue;
    Token count = 0;
    const char *c = cursor;
    for (; (guchar)(*c - '0') < 10; c++)
      count = 10 * count + (Token)(*c - '0');
    if (*c != separator || c == cursor || c - cursor > 9 || *cursor == '0')
      break;
    table_builder_add(builder, count);
    cursor = c + 1;
  }
  return cursor;
}

/* Whether a line that starts with @first is a record, and no comment, header or empty line. */
static gboolean may_skip_fields(const LineReader *self, const Field *first) {
  if (!self->skipped_fields || self->end - first->text < WHOLE_LAST_BYTES || first->length == 0)
    return FALSE;
  const char *corner = self->builder->skips->corner;
  gboolean is_corner = *first->text == *corner && strncmp(first->text, corner, strlen(corner)) == 0;
  return g_ascii_isalnum(*first->text) && !is_corner;
}

static gboolean is_skipped(FieldSkip skip, const Field *field) {
  if (skip == FIELD_SKIPPED_IF_CODE)
    return field->length == 0 || text_is_code(field->text, field->length);

  return skip == FIELD_SKIPPED;
}

/* Reads as many fields as are plain, and leaves the cursor on the next. Returns TRUE at the end of the line.
 * The line may skip those before @n_skippable, which its first field decides. */
static gboolean read_plain_fields(LineReader *self, const char **cursor, guint *n_skippable) {
  const Dialect dialect = self->dialect;
  TableBuilder *builder = self->builder;
  const char *text = *cursor;
  gboolean ends_line = FALSE;
  for (guint place = count_fields(self); !ends_line && text < self->refill_from && place <= MAX_COLUMNS;
       place++) {
    Field field;
    const char *after = plain_field_scan(dialect, text, &field);
    /* Any field that is no longer than this ends before the buffer does. */
    if (!after || field.length > MAX_CELL_BYTES)
      break;
    if (place == 0 && may_skip_fields(self, &field)) {
      *n_skippable = self->n_skipped_fields;
      builder->skimmed_end = builder->n_rows + 1;
    }
    ends_line = *after == '\n' || *after == '\r';
    text = after + 1;
    if (place < *n_skippable && is_skipped(self->skipped_fields[place], &field)) {
      add_token(self, 0);
      continue;
    }
    Token token = table_builder_intern_plain(builder, field.text, field.length);
    add_token(self, token);
    if (token == 0 && !ends_line && !self->words) {
      text = read_plain_counts(self, text);
      place = builder->column - 1;
    }
  }
  *cursor = text - ends_line;
  return ends_line;
}

static void add_words(LineReader *self) {
  const Token *words = (const Token *)self->words->data;
  const CellTable strings = table_builder_peek(self->builder);
  guint n_words = self->words->len, n_numbers = (guint)ABS(self->dialect.numbers_beside_name), from = 0,
        to = 0;
  TokenText room;
  if (n_words > n_numbers) {
    from = self->dialect.numbers_beside_name < 0 ? n_numbers : 0;
    to = from + n_words - n_numbers;
    const char *number = cell_table_token_text(&strings, words[from > 0 ? 0 : n_words - 1], &room);
    if (cell_value_parse_either(number, '.').kind == CELL_TEXT)
      from = to = 0;
  }
  g_string_truncate(self->unquoted, 0);
  for (guint i = from; i < to; i++)
    g_string_append_c(g_string_append(self->unquoted, cell_table_token_text(&strings, words[i], &room)), ' ');
  for (guint i = 0; i < n_words; i++)
    if (i < from || i >= to)
      table_builder_add(self->builder, words[i]);
    else if (i == from)
      table_builder_add(self->builder,
                        table_builder_intern(self->builder, self->unquoted->str, self->unquoted->len));
  g_array_set_size(self->words, 0);
}

static void add_declared_row(LineReader *self) {
  const Token *fields = (const Token *)self->words->data;
  gboolean is_empty = TRUE;
  for (guint i = 0; i < self->words->len && is_empty; i++)
    is_empty = fields[i] == TOKEN_BLANK;
  if (!is_empty)
    self->declared->add_row(fields, self->words->len, self->builder, self->declared->data);
  g_array_set_size(self->words, 0);
}

/* Leaves the cursor at the end of the line, unless that has too many. */
static gboolean read_fields(LineReader *self, const char **cursor, GError **error) {
  guint n_skippable = 0;
  for (; count_fields(self) <= MAX_COLUMNS; (*cursor)++) {
    if (self->dialect.separator != ' ' && read_plain_fields(self, cursor, &n_skippable))
      return TRUE;
    if (self->dialect.separator == ' ' && !self->words)
      *cursor = read_plain_counts(self, *cursor);
    if (*cursor >= self->refill_from && (self->shares_buffer || !line_reader_refill(self, cursor, error)))
      return FALSE;
    if (!read_field(self, cursor, error))
      return FALSE;
    if (**cursor == '\n' || **cursor == '\r')
      return TRUE;
  }
  return TRUE;
}

gboolean line_reader_read(LineReader *self, const char **cursor, GError **error) {
  guint first_line = self->line;
  if (!read_fields(self, cursor, error))
    return FALSE;
  *cursor += (*cursor)[0] == '\r' && (*cursor)[1] == '\n' ? 2 : 1;
  self->line++;
  if (self->words && self->words->len > MAX_COLUMNS)
    self->builder->column = self->words->len;
  else if (self->words && self->declared)
    add_declared_row(self);
  else if (self->words)
    add_words(self);
  return table_builder_end_row(self->builder, first_line, error);
}

const char *line_reader_read_counts(LineReader *self, const char *cursor) {
  /* The last line has the end of the text, and is left to line_reader_read(). */
  const char *stop = MIN(self->refill_from, self->end) - MIN(self->end - cursor, PLAIN_FIELD_OVERREAD);
  while (cursor < stop) {
    Token count;
    guint length = plain_field_scan_count(cursor, &count);
    const char *end = cursor + length + (cursor[length] == '\r');
    if (length == 0 || *end != '\n' || !table_builder_try_add_count_row(self->builder, count, self->line))
      break;
    self->line++;
    cursor = end + 1;
  }
  return cursor;
}
