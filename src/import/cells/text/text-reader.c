/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/text-reader.h"

#include "import/cells/text/plain-field.h"
#include "import/cells/text/text-slices.h"
#include "import/cells/text/vector-text.h"

#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
  SNIFFED_BYTES = 1 << 17,
  /* DOS programs end a file with it. */
  CONTROL_Z = 0x1a
};

static void reader_init(LineReader *self, ByteStream *stream, TableBuilder *builder) {
  char *buffer = g_malloc0(BUFFER_BYTES + sizeof "\n" + PLAIN_FIELD_OVERREAD);

  *self = (LineReader){
      .stream = stream,
      .builder = builder,
      .buffer = buffer,
      .end = buffer,
      .line = 1,
      .scratch = g_string_new(NULL),
  };
}

static void reader_clear(LineReader *self) {
  field_skips_clear(&self->skips);
  g_clear_pointer(&self->words, g_array_unref);
  g_string_free(self->scratch, TRUE);
  g_free(self->buffer);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LineReader, reader_clear)

/* Returns where the text starts, or NULL on an error. */
static char *read_first_chunk(LineReader *self, GError **error) {
  const char *cursor = self->buffer;
  if (!line_reader_refill(self, &cursor, error))
    return NULL;

  char *start = self->buffer;
  while (strncmp(start, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
    start += strlen(BYTE_ORDER_MARK);

  if (self->at_last_chunk && self->end > start && self->end[-1] == CONTROL_Z)
    self->end[-1] = ' ';

  return start;
}

static Dialect sniff(const LineReader *self, const char *start, const char *separator) {
  gsize length = MIN((gsize)(self->end - start), SNIFFED_BYTES);
  gboolean is_whole = length < SNIFFED_BYTES;
  g_autoptr(GString) head = g_string_new_len(start, (gssize)length);

  g_string_append_c(head, '\n');
  return dialect_detect(head->str, length, is_whole, separator);
}

static const char *find_line_end(const char *cursor) {
  return cursor + strcspn(cursor, "\r\n");
}

static const char *pass_lines(const LineReader *self, const char *cursor, guint n_lines) {
  for (guint i = 0; i < n_lines && cursor < self->end; i++) {
    cursor = find_line_end(cursor);
    if (cursor < self->end)
      cursor = line_reader_pass_line_end(cursor);
  }

  return cursor;
}

/* Each turn reads as many lines as it can in bulk, and then one in the ordinary way. */
static gboolean read_lines(LineReader *self, const char *cursor, GError **error) {
  TableBuilder *builder = self->builder;
  g_autoptr(TextSlices) slices = text_slices_new(builder->threads);
  gboolean is_list = self->dialect.separator == '\n' && !self->words;
  gboolean awaits_skips = builder->skips != NULL && self->dialect.separator != ' ';

  while (cursor < self->end || !self->at_last_chunk) {
    if (awaits_skips && builder->n_rows >= WHOLE_FIRST_ROWS) {
      field_skips_choose(&self->skips, builder, self->declared);
      awaits_skips = FALSE;
    }

    if (is_list)
      cursor = line_reader_read_counts(self, cursor);
    else if (!awaits_skips)
      cursor = text_slices_read(slices, self, cursor);

    if (!line_reader_read(self, &cursor, error))
      return FALSE;
  }

  return TRUE;
}

gboolean text_reader_read(ByteStream *stream, const char *separator, TableBuilder *builder, Dialect *dialect,
                          GError **error) {
  g_return_val_if_fail(stream != NULL, FALSE);
  g_return_val_if_fail(builder != NULL, FALSE);
  g_return_val_if_fail(dialect != NULL, FALSE);

  g_auto(LineReader) reader;
  reader_init(&reader, stream, builder);

  char *start = read_first_chunk(&reader, error);
  if (!start)
    return FALSE;

  if (reader.at_last_chunk)
    vector_text_unwrap(start);

  *dialect = sniff(&reader, start, separator);
  reader.dialect = *dialect;
  if (dialect->numbers_beside_name != 0)
    reader.words = g_array_new(FALSE, FALSE, sizeof(Token));

  const char *cursor = dialect_find_declaration(start) ? find_line_end(start) : start;
  return read_lines(&reader, cursor, error);
}

gboolean text_reader_read_declared(ByteStream *stream, const DeclaredText *declared, TableBuilder *builder,
                                   GError **error) {
  g_return_val_if_fail(stream != NULL, FALSE);
  g_return_val_if_fail(declared != NULL, FALSE);
  g_return_val_if_fail(builder != NULL, FALSE);

  g_auto(LineReader) reader;
  reader_init(&reader, stream, builder);

  const char *start = read_first_chunk(&reader, error);
  if (!start)
    return FALSE;

  reader.declared = declared;
  reader.dialect = (Dialect){.separator = declared->separator, .quote = declared->quote};
  reader.words = g_array_new(FALSE, FALSE, sizeof(Token));
  reader.line = builder->last_line + 1;

  const char *cursor = pass_lines(&reader, start, declared->header_lines);
  return read_lines(&reader, cursor, error);
}
