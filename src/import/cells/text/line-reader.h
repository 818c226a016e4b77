/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Splits the lines of a buffered text into cells, once its dialect is known. */
#pragma once

#include "import/cells/byte-stream.h"
#include "import/cells/text/declared-text.h"
#include "import/cells/text/dialect.h"
#include "import/import-error.h"

/* A field always starts with more than the longest cell ahead of it, so it never spans a refill. */
enum {
  LOOKAHEAD = MAX_CELL_BYTES + 4096,
  BUFFER_BYTES = 4 * MAX_CELL_BYTES
};

typedef enum {
  FIELD_KEPT,
  FIELD_SKIPPED,
  FIELD_SKIPPED_IF_CODE
} FieldSkip;

typedef struct {
  ByteStream *stream;
  TableBuilder *builder;
  Dialect dialect;
  const DeclaredText *declared; /* or NULL */
  char *buffer, *end;           /* "\n" and a NUL follow the end */
  const char *refill_from;
  gboolean at_last_chunk, has_reserved;
  gboolean shares_buffer; /* with other threads, so that a line fails where it would need a refill */
  guint line;
  GString *unquoted;
  GArray *words;          /* the tokens of a line that is rearranged before it is added */
  guint8 *skipped_fields; /* FieldSkip, by their place in the line; NULL until some are chosen */
  guint n_skipped_fields;
} LineReader;

/* Moves what follows *@cursor to the start of the buffer, and fills the rest. */
gboolean line_reader_refill(LineReader *self, const char **cursor, GError **error);
/* Adds one line to the builder, and moves *@cursor past it. */
gboolean line_reader_read(LineReader *self, const char **cursor, GError **error);
/* The bulk of a long list: takes the lines that each hold one count, and returns where they end. */
const char *line_reader_read_counts(LineReader *self, const char *cursor);
