/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A source's bytes, unpacked and recoded on the way, and never more than the limit. */
#pragma once

#include "import/cells/archives/zip.h"

typedef struct ByteStream ByteStream;

/* @member of the zip archive @source, or with NULL @source itself. Unpacks gzip. With an @encoding, the bytes
 * come out as UTF-8. */
ByteStream *byte_stream_open(const Source *source, const ZipMember *member, const char *encoding,
                             Progress *progress, GError **error);
void byte_stream_free(ByteStream *self);

/* Short only at the end; −1 on an error. */
gssize byte_stream_read(ByteStream *self, char *buffer, gsize size, GError **error);
gboolean byte_stream_is_packed(const ByteStream *self);
/* How much of the source has been taken, from 0 to 1. */
double byte_stream_share_read(const ByteStream *self);
/* Fails when the source unpacks past the limit, sooner and in less memory than parsing it would. */
gboolean byte_stream_check_size(const Source *source, const ZipMember *member, Progress *progress,
                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ByteStream, byte_stream_free)
