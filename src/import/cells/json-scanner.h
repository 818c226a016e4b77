/* SPDX-License-Identifier: GPL-3.0-or-later */

/* JSON, one token at a time. A parser would hold the whole tree, at some hundred bytes a count. */
#pragma once

#include "import/cells/byte-stream.h"

/* The other tokens are the brackets themselves. Commas and colons are passed over. */
enum {
  JSON_FAILED = 0,
  JSON_STRING = '"',
  JSON_WORD = 'w' /* a number, true, false or null */
};

typedef struct {
  ByteStream *stream;
  GString *text; /* of the last string or word */
  GError *error;

  char buffer[1 << 14];
  gsize next; /* the bytes from here to the end are not yet scanned */
  gsize end;
} JsonScanner;

/* Takes @stream. */
JsonScanner *json_scanner_new(ByteStream *stream);
void json_scanner_free(JsonScanner *self);

/* JSON_FAILED at the end of the text, and ever after an error. */
int json_scanner_next(JsonScanner *self);
/* Passes over the value that @token began. */
gboolean json_scanner_skip(JsonScanner *self, int token);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(JsonScanner, json_scanner_free)
