/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Delimited text to cells. */
#pragma once

#include "import/cells/byte-stream.h"
#include "import/cells/text/declared-text.h"
#include "import/cells/text/dialect.h"

/* @separator is a name such as "tab", or NULL to detect it. */
gboolean text_reader_read(ByteStream *stream, const char *separator, TableBuilder *builder, Dialect *dialect,
                          GError **error);

/* Adds to the rows that @builder holds. */
gboolean text_reader_read_declared(ByteStream *stream, const DeclaredText *declared, TableBuilder *builder,
                                   GError **error);
