/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/unpacked-source.h"

#include "import/cells/byte-stream.h"

/* A ByteStream as a GInputStream. */
G_DECLARE_FINAL_TYPE(UnseenUnpackedStream, unseen_unpacked_stream, UNSEEN, UNPACKED_STREAM, GInputStream)

struct _UnseenUnpackedStream {
  GInputStream parent;
  ByteStream *bytes; /* borrowed */
};

G_DEFINE_FINAL_TYPE(UnseenUnpackedStream, unseen_unpacked_stream, G_TYPE_INPUT_STREAM)

static gssize read_bytes(GInputStream *stream, void *buffer, gsize size, GCancellable *cancellable,
                         GError **error) {
  UnseenUnpackedStream *self = UNSEEN_UNPACKED_STREAM(stream);

  return byte_stream_read(self->bytes, buffer, size, error);
}

static void unseen_unpacked_stream_class_init(UnseenUnpackedStreamClass *class) {
  G_INPUT_STREAM_CLASS(class)->read_fn = read_bytes;
}

static void unseen_unpacked_stream_init(UnseenUnpackedStream *self) {
}

Source *unpacked_source_new(const Source *source, const ZipMember *member, Progress *progress,
                            GError **error) {
  g_return_val_if_fail(source != NULL, NULL);

  if (!byte_stream_check_size(source, member, progress, error))
    return NULL;

  g_autoptr(ByteStream) bytes = byte_stream_open(source, member, NULL, progress, error);
  if (!bytes)
    return NULL;

  g_autoptr(UnseenUnpackedStream) stream = g_object_new(unseen_unpacked_stream_get_type(), NULL);
  stream->bytes = bytes;

  return source_new_for_stream(G_INPUT_STREAM(stream), source->name, progress, error);
}
