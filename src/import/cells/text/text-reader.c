/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/text-reader.h"

#include "import/cells/text/plain-field.h"
#include "import/cells/text/text-slices.h"
#include "import/cells/text/vector-text.h"

#include <string.h>

enum {
  SNIFFED_BYTES = 1 << 17
};

static Dialect sniff(LineReader *self, const char *cursor, const char *separator) {
  gsize length = MIN((gsize)(self->end - cursor), SNIFFED_BYTES);
  g_autoptr(GString) head = g_string_append_c(g_string_new_len(cursor, (gssize)length), '\n');
  return dialect_detect(head->str, length, length < SNIFFED_BYTES, separator);
}

static void start_detected(LineReader *self, const char **cursor, const char *separator, GArray *words) {
  if (self->at_last_chunk)
    vector_text_unwrap(self->buffer + (*cursor - self->buffer));
  self->dialect = sniff(self, *cursor, separator);
  self->words = self->dialect.numbers_beside_name ? words : NULL;
  if (g_ascii_strncasecmp(*cursor + (**cursor == '"'), "sep=", 4) == 0)
    *cursor += strcspn(*cursor, "\r\n");
}

static void start_declared(LineReader *self, const char **cursor, GArray *words) {
  self->dialect = (Dialect){self->declared->separator, .quote = self->declared->quote};
  self->words = words;
  for (guint i = 0; i < self->declared->header_lines && *cursor < self->end; i++) {
    *cursor += strcspn(*cursor, "\r\n");
    if (*cursor < self->end)
      *cursor += g_str_has_prefix(*cursor, "\r\n") ? 2 : 1;
  }
  self->line = self->builder->last_line + 1;
}

/* A declared text's fields need not be in the order of its columns. */
static gboolean can_skip(const LineReader *self, const Skips *skips, guint field) {
  if (self->declared)
    return self->declared->can_skip(field, skips, self->declared->data);

  return skips->columns[field];
}

static void choose_skipped_fields(LineReader *self) {
  Skips *skips = self->builder->skips;

  if (!skips->are_chosen)
    skips->choose(skips, self->builder);
  skips->are_chosen = TRUE;

  if (!skips->columns)
    return;

  g_autofree guint8 *outright_columns = g_memdup2(skips->columns, skips->n_columns);
  if (skips->keeps_labels)
    memset(outright_columns, FALSE, MIN(LABEL_COLUMNS, skips->n_columns));
  Skips outright = {.columns = outright_columns, .n_columns = skips->n_columns};

  self->n_skipped_fields = skips->n_columns;
  self->skipped_fields = g_new0(guint8, skips->n_columns);
  for (guint field = 0; field < skips->n_columns; field++) {
    if (can_skip(self, &outright, field))
      self->skipped_fields[field] = FIELD_SKIPPED;
    else if (can_skip(self, skips, field))
      self->skipped_fields[field] = FIELD_SKIPPED_IF_CODE;
  }
}

static gboolean read_lines(LineReader *self, const char *cursor, GError **error) {
  gboolean must_choose = self->builder->skips != NULL && self->dialect.separator != ' ';
  g_autoptr(TextSlices) slices = text_slices_new(self->builder->threads);
  while (cursor < self->end || !self->at_last_chunk) {
    if (must_choose && self->builder->n_rows >= WHOLE_FIRST_ROWS) {
      choose_skipped_fields(self);
      must_choose = FALSE;
    }
    if (self->dialect.separator == '\n' && !self->words)
      cursor = line_reader_read_counts(self, cursor);
    else if (!must_choose)
      cursor = text_slices_read(slices, self, cursor);
    if (!line_reader_read(self, &cursor, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_all(LineReader self, const char *separator, Dialect *dialect, GError **error) {
  g_autofree char *buffer = g_malloc0(BUFFER_BYTES + 2 + PLAIN_FIELD_OVERREAD);
  g_autoptr(GString) unquoted = g_string_new(NULL);
  g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Token));
  const char *cursor = self.buffer = self.end = buffer;
  self.unquoted = unquoted;
  if (!line_reader_refill(&self, &cursor, error))
    return FALSE;
  while (strncmp(cursor, "\xef\xbb\xbf", 3) == 0)
    cursor += 3;
  /* DOS programs end a file with Ctrl+Z. */
  if (self.at_last_chunk && self.end > cursor && self.end[-1] == 0x1a)
    self.end[-1] = ' ';
  if (self.declared)
    start_declared(&self, &cursor, words);
  else
    start_detected(&self, &cursor, separator, words);
  *dialect = self.dialect;
  gboolean is_read = read_lines(&self, cursor, error);
  g_free(self.skipped_fields);
  return is_read;
}

gboolean text_reader_read(ByteStream *stream, const char *separator, TableBuilder *builder, Dialect *dialect,
                          GError **error) {
  return read_all((LineReader){.stream = stream, .builder = builder, .line = 1}, separator, dialect, error);
}

gboolean text_reader_read_declared(ByteStream *stream, const DeclaredText *declared, TableBuilder *builder,
                                   GError **error) {
  Dialect dialect;
  return read_all((LineReader){.stream = stream, .builder = builder, .declared = declared}, NULL, &dialect,
                  error);
}
