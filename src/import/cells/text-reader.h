/* Delimited text to cells. */
#pragma once

#include "import/cells/byte-stream.h"
#include "import/cells/dialect.h"
#include "import/cells/table-builder.h"

/* @separator is a name such as "tab", or NULL to detect it. */
gboolean text_reader_read(ByteStream *stream, const char *separator, TableBuilder *builder, Dialect *dialect,
                          GError **error);

/* A text whose form is described elsewhere. */
typedef struct {
  char separator, quote;
  guint header_lines; /* which are passed over */
  /* Adds a line's cells to the builder, which ends the row. */
  void (*add_row)(const Token *fields, guint n_fields, TableBuilder *builder, gpointer data);
  /* Whether no column but those of @skips takes this field. */
  gboolean (*can_skip)(guint field, const Skips *skips, gpointer data);
  gpointer data;
} DeclaredText;

/* Adds to the rows that @builder holds. */
gboolean text_reader_read_declared(ByteStream *stream, const DeclaredText *declared, TableBuilder *builder,
                                   GError **error);
