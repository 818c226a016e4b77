/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Splits the lines of a buffered text into cells, once its dialect is known. */
#pragma once

#include "import/cells/byte-stream.h"
#include "import/cells/text/field-skips.h"
#include "import/import-error.h"

/* A field always starts with more than the longest cell ahead of it, so it never spans a refill. */
enum {
  LOOKAHEAD = MAX_CELL_BYTES + 4096,
  BUFFER_BYTES = 4 * MAX_CELL_BYTES
};

typedef struct {
  ByteStream *stream;
  TableBuilder *builder;
  Dialect dialect;
  const DeclaredText *declared; /* or NULL */
  FieldSkips skips;

  char *buffer;
  char *end;               /* of the text in the buffer; "\n" and a NUL follow it */
  const char *refill_from; /* a field that starts here or later needs a refill first */
  gboolean at_last_chunk;
  gboolean shares_buffer; /* with other threads, so that a line fails where it would need a refill */
  gboolean has_reserved;  /* room for the cells of the whole text */

  guint line;
  GString *scratch;
  GArray *words; /* the tokens of a line that is rearranged before it is added; or NULL */
} LineReader;

/* Moves what follows *@cursor to the start of the buffer, and fills the rest. */
gboolean line_reader_refill(LineReader *self, const char **cursor, GError **error);
/* Adds one line to the builder, and moves *@cursor past it. */
gboolean line_reader_read(LineReader *self, const char **cursor, GError **error);
/* The bulk of a long list: takes the lines that each hold one count, and returns where they end. */
const char *line_reader_read_counts(LineReader *self, const char *cursor);

/* The start of the next line. "\r\n" is one line end. */
static inline const char *line_reader_pass_line_end(const char *line_end) {
  return line_end[0] == '\r' && line_end[1] == '\n' ? line_end + 2 : line_end + 1;
}
