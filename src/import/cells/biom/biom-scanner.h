/* SPDX-License-Identifier: GPL-3.0-or-later */

/* JSON, one token at a time. A parser would hold the whole tree, at some hundred bytes a count. */
#pragma once

#include "import/cells/byte-stream.h"

/* The other tokens are the brackets themselves. Commas and colons are passed over. */
enum {
  SCANNED_FAILED = 0,
  SCANNED_STRING = '"',
  SCANNED_WORD = 'w' /* a number, true, false or null */
};

typedef struct {
  ByteStream *stream;
  GString *text; /* of the last string or word */
  GError *error;

  char buffer[1 << 14];
  gsize next; /* the bytes from here to the end are not yet scanned */
  gsize end;
} BiomScanner;

/* Takes @stream. */
BiomScanner *biom_scanner_new(ByteStream *stream);
void biom_scanner_free(BiomScanner *self);

/* SCANNED_FAILED at the end of the text, and ever after an error. */
int biom_scanner_next(BiomScanner *self);
/* Passes over the value that @token began. */
gboolean biom_scanner_skip(BiomScanner *self, int token);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BiomScanner, biom_scanner_free)
