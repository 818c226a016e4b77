/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The data in a saved analysis are base64 texts, which may be far longer than all the rest. The JSON parser
 * would hold several copies of them. So they are lifted out before it sees the file, and later decoded from
 * there. */
#pragma once

#include "export/json-tree.h"
#include "import/cells/source.h"

typedef struct SavedBytes SavedBytes;

/* Takes a reference to @stream, which must be seekable. */
SavedBytes *saved_bytes_new(GInputStream *stream, Progress *progress);
void saved_bytes_free(SavedBytes *self);

/* The file's text, with a short ticket in place of each long value of a member "bytes". */
GString *saved_bytes_lift(SavedBytes *self, GError **error);
/* The data of such a @value, or of its ticket. They are added to @checksum. */
Source *saved_bytes_decode(SavedBytes *self, const char *value, const char *name, GChecksum *checksum,
                           GError **error);
/* Gives the tickets that are still in @tree their values again: a later version's members must be kept. */
gboolean saved_bytes_put_back(SavedBytes *self, json_t *tree, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SavedBytes, saved_bytes_free)
