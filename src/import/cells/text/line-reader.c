/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A field is read in the quickest of three ways that suits it: read_plain_counts(), read_plain_fields() or
 * read_field(). Only the last can fail, or needs a refill. All of this runs for every line, so it has no
 * guards. */
#include "import/cells/text/line-reader.h"

#include "import/cells/text/plain-field.h"
#include "import/cells/text/spaced-name.h"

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
  self->end[0] = '\n';
  self->end[1] = '\0';

  self->at_last_chunk = kept + (gsize)size < BUFFER_BYTES;
  self->refill_from = self->at_last_chunk ? self->end + 1 : self->end - LOOKAHEAD;

  return TRUE;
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

/* The bulk of a large table: counts that the separator follows, most of them zeros. Returns where they end.
 */
static const char *read_plain_counts(LineReader *self, const char *cursor) {
  TableBuilder *builder = self->builder;
  const char separator = self->dialect.separator;
  const guint64 zero_run = plain_field_zero_run(separator);
  const char *stop = self->refill_from - sizeof zero_run;

  while (cursor < stop && builder->column <= MAX_COLUMNS) {
    guint zeros = plain_field_count_zeros(cursor, zero_run);

    builder->column += zeros;
    cursor += (gsize)2 * zeros;
    if (zeros == ZEROS_IN_A_RUN)
      continue;

    Token count;
    const char *after = plain_field_scan_digits(cursor, &count);
    if (*after != separator || after == cursor || after - cursor > SMALL_COUNT_DIGITS || *cursor == '0')
      break;

    table_builder_add(builder, count);
    cursor = after + 1;
  }

  return cursor;
}

/* Reads as many fields as are plain, and leaves the cursor on the next. Returns TRUE when it is on the end of
 * the line instead. The line may skip those before @n_skippable, which its first field decides. */
static gboolean read_plain_fields(LineReader *self, const char **cursor, guint *n_skippable) {
  const Dialect dialect = self->dialect;
  TableBuilder *builder = self->builder;
  const char *text = *cursor;

  for (guint place = count_fields(self); text < self->refill_from && place <= MAX_COLUMNS; place++) {
    Field field;
    const char *after = plain_field_scan(dialect, text, &field);

    /* Any field that is no longer than this ends before the buffer does. */
    if (!after || field.length > MAX_CELL_BYTES)
      break;

    if (place == 0 && field_skips_suit_line(&self->skips, &field, self->end)) {
      *n_skippable = self->skips.n_fields;
      builder->skimmed_end = builder->n_rows + 1;
    }

    gboolean ends_line = dialect_ends_line(*after);
    text = after + 1;

    if (place < *n_skippable && field_skips_include(&self->skips, place, &field)) {
      add_token(self, 0);
    } else {
      Token token = table_builder_intern_plain(builder, field.text, field.length);
      add_token(self, token);

      /* A zero is likely to have more counts after it. */
      if (token == 0 && !ends_line && !self->words) {
        text = read_plain_counts(self, text);
        place = builder->column - 1;
      }
    }

    if (ends_line) {
      *cursor = after;
      return TRUE;
    }
  }

  *cursor = text;
  return FALSE;
}

/* @after is the separator or line end after @field. */
static gboolean check_field(const LineReader *self, const Field *field, const char *after, GError **error) {
  if (field->is_unclosed && self->end - field->text <= MAX_CELL_BYTES)
    return import_refuse(error, IMPORT_ERROR_FORMAT, _("Line %u opens a quote that is never closed."),
                         self->line);

  gboolean outruns_buffer = after == self->end && !self->at_last_chunk;
  if (field->is_unclosed || field->length > MAX_CELL_BYTES || outruns_buffer)
    return import_error_long_cell(error, self->line);

  /* Zeros may pad the end of a file. */
  if (after < self->end && memchr(field->text, '\0', field->length))
    return import_refuse(error, IMPORT_ERROR_FORMAT,
                         _("Line %u holds a zero byte: this is binary data, not a text table."), self->line);

  return TRUE;
}

/* For a first @field that starts with "#", where spaces separate. Returns its new end. */
static const char *extend_comment(Field *field) {
  /* "#OTU ID" is one heading. */
  if (g_str_has_prefix(field->text, "#OTU ID"))
    field->length += strlen(" ID");

  /* The mark of "# j f" is no field of its own. */
  if (field->length == 1 && field->text[1] == ' ') {
    field->length += strspn(field->text + 1, " ");
    field->length += strcspn(field->text + field->length, " \t\r\n");
  }

  return field->text + field->length;
}

static Token intern_field(LineReader *self, const Field *field) {
  if (!field->has_doubled_quotes && !field->has_backslashes)
    return table_builder_intern(self->builder, field->text, field->length);

  const char quote = self->dialect.quote;
  const char escape = field->has_backslashes ? '\\' : quote;
  GString *unescaped = g_string_truncate(self->scratch, 0);

  for (gsize i = 0; i < field->length; i++) {
    gboolean is_escape = field->text[i] == escape && i + 1 < field->length && field->text[i + 1] == quote;

    if (is_escape)
      i++;
    g_string_append_c(unescaped, field->text[i]);
  }

  return table_builder_intern(self->builder, unescaped->str, unescaped->len);
}

/* Reads any one field, and leaves the cursor on the separator or line end after it. */
static gboolean read_field(LineReader *self, const char **cursor, GError **error) {
  const char *start = *cursor;
  Field field;

  *cursor = dialect_scan_field(self->dialect.separator, self->dialect.quote, start, self->end, &field);
  if (!check_field(self, &field, *cursor, error))
    return FALSE;

  self->line += field.line_breaks;

  if (self->dialect.separator == ' ') {
    /* A run of spaces has no empty fields in it, but "" is one. */
    if (field.length == 0 && field.text == *cursor)
      return TRUE;

    gboolean is_comment = *start == '#' && field.text == start && count_fields(self) == 0;
    if (is_comment)
      *cursor = extend_comment(&field);
  }

  add_token(self, intern_field(self, &field));
  return TRUE;
}

static gboolean refill_if_needed(LineReader *self, const char **cursor, GError **error) {
  if (*cursor < self->refill_from)
    return TRUE;

  if (self->shares_buffer)
    return FALSE;

  return line_reader_refill(self, cursor, error);
}

/* Leaves the cursor at the end of the line, unless that has too many. */
static gboolean read_fields(LineReader *self, const char **cursor, GError **error) {
  guint n_skippable = 0;

  while (count_fields(self) <= MAX_COLUMNS) {
    if (self->dialect.separator != ' ') {
      gboolean is_at_end = read_plain_fields(self, cursor, &n_skippable);
      if (is_at_end)
        return TRUE;
    } else if (!self->words) {
      *cursor = read_plain_counts(self, *cursor);
    }

    if (!refill_if_needed(self, cursor, error))
      return FALSE;

    if (!read_field(self, cursor, error))
      return FALSE;

    if (dialect_ends_line(**cursor))
      return TRUE;

    (*cursor)++;
  }

  return TRUE;
}

static gboolean are_all_blank(const GArray *words) {
  for (guint i = 0; i < words->len; i++) {
    if (g_array_index(words, Token, i) != TOKEN_BLANK)
      return FALSE;
  }

  return TRUE;
}

/* Moves the words of a line into the open row. */
static void add_words(LineReader *self) {
  const DeclaredText *declared = self->declared;
  GArray *words = self->words;

  /* The builder refuses such a row. */
  if (words->len > MAX_COLUMNS) {
    self->builder->column = words->len;
    return;
  }

  if (!declared)
    spaced_name_add_words(self->builder, words, self->dialect.numbers_beside_name, self->scratch);
  else if (!are_all_blank(words))
    declared->add_row((const Token *)words->data, words->len, self->builder, declared->data);

  g_array_set_size(words, 0);
}

gboolean line_reader_read(LineReader *self, const char **cursor, GError **error) {
  guint first_line = self->line;

  if (!read_fields(self, cursor, error))
    return FALSE;

  *cursor = line_reader_pass_line_end(*cursor);
  self->line++;

  if (self->words)
    add_words(self);

  return table_builder_end_row(self->builder, first_line, error);
}

const char *line_reader_read_counts(LineReader *self, const char *cursor) {
  /* The last line has the end of the text, and is left to line_reader_read(). */
  const char *stop = MIN(self->refill_from, self->end) - MIN(self->end - cursor, PLAIN_FIELD_OVERREAD);

  while (cursor < stop) {
    Token count;
    guint length = plain_field_scan_count(cursor, &count);
    if (length == 0)
      break;

    const char *line_end = cursor[length] == '\r' ? cursor + length + 1 : cursor + length;
    if (*line_end != '\n')
      break;

    if (!table_builder_try_add_count_row(self->builder, count, self->line))
      break;

    self->line++;
    cursor = line_end + 1;
  }

  return cursor;
}
