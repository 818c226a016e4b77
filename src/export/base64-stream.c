/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/base64-stream.h"

enum {
  GROUP_LETTERS = 4,
  GROUP_BYTES = 3,
  MOST_LETTERS_AT_ONCE = 1 << 15
};

G_DECLARE_FINAL_TYPE(UnseenBase64Stream, unseen_base64_stream, UNSEEN, BASE64_STREAM, GInputStream)

struct _UnseenBase64Stream {
  GInputStream parent;

  GInputStream *letters;
  gint64 n_left;
  GChecksum *checksum;

  /* For g_base64_decode_step(). */
  int state;
  guint saved;
};

G_DEFINE_FINAL_TYPE(UnseenBase64Stream, unseen_base64_stream, G_TYPE_INPUT_STREAM)

static gssize read_data(GInputStream *stream, void *buffer, gsize size, GCancellable *cancellable,
                        GError **error) {
  g_return_val_if_fail(size / GROUP_BYTES >= 2, -1);

  UnseenBase64Stream *self = UNSEEN_BASE64_STREAM(stream);
  gsize n_decoded = 0;

  /* The last read may have left most of a group. */
  gsize most_letters = MIN((size / GROUP_BYTES - 1) * GROUP_LETTERS, MOST_LETTERS_AT_ONCE);

  while (n_decoded == 0 && self->n_left > 0) {
    char letters[MOST_LETTERS_AT_ONCE];
    gsize wanted = MIN(most_letters, (gsize)self->n_left);
    gssize n_read = g_input_stream_read(self->letters, letters, wanted, cancellable, error);
    if (n_read <= 0)
      return n_read;

    self->n_left -= n_read;
    n_decoded = g_base64_decode_step(letters, (gsize)n_read, buffer, &self->state, &self->saved);
  }

  g_checksum_update(self->checksum, buffer, (gssize)n_decoded);
  return (gssize)n_decoded;
}

static void finalize(GObject *object) {
  g_object_unref(UNSEEN_BASE64_STREAM(object)->letters);

  G_OBJECT_CLASS(unseen_base64_stream_parent_class)->finalize(object);
}

static void unseen_base64_stream_class_init(UnseenBase64StreamClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  G_INPUT_STREAM_CLASS(class)->read_fn = read_data;
}

static void unseen_base64_stream_init(UnseenBase64Stream *self) {
}

GInputStream *base64_stream_new(GInputStream *letters, gint64 n_letters, GChecksum *checksum) {
  g_return_val_if_fail(G_IS_INPUT_STREAM(letters), NULL);
  g_return_val_if_fail(checksum != NULL, NULL);

  UnseenBase64Stream *self = g_object_new(unseen_base64_stream_get_type(), NULL);
  self->letters = g_object_ref(letters);
  self->n_left = n_letters;
  self->checksum = checksum;

  return G_INPUT_STREAM(self);
}
