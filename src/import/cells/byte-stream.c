/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/byte-stream.h"

#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  PENDING_BYTES = 1 << 16,
  BEST_DEFLATE_RATIO = 1032
};

/* The first stage reads the source, and each later one converts the stage before it. GConverterInputStream
 * would stop without a word after the first member of a gzip file. */
struct ByteStream {
  GInputStream *raw;
  ZipReader *member; /* in place of raw */
  gint64 size;
  Progress *progress;

  ByteStream *upstream;
  GConverter *converter;
  char *pending;
  gsize pending_from, pending_to;
  gboolean drained, finished;
  char spill[16]; /* a converted character that did not fit the caller's buffer */
  gsize spilled;

  gint64 delivered;
};

/* NOLINTBEGIN(misc-no-recursion): a stage calls the one before it, and there are at most three. */
void byte_stream_free(ByteStream *self) {
  g_clear_pointer(&self->upstream, byte_stream_free);
  g_clear_object(&self->raw);
  g_clear_pointer(&self->member, zip_reader_free);
  g_clear_object(&self->converter);
  g_free(self->pending);
  g_free(self);
}

static ByteStream *add_stage(ByteStream *upstream, GConverter *converter) {
  ByteStream *self = g_new0(ByteStream, 1);
  self->upstream = upstream;
  self->converter = converter;
  self->progress = upstream->progress;
  self->pending = g_malloc(PENDING_BYTES);
  return self;
}

static gssize read_first_stage(ByteStream *self, char *buffer, gsize size, GError **error) {
  gsize n_read;
  if (self->member)
    return zip_reader_read(self->member, buffer, size, error);
  return g_input_stream_read_all(self->raw, buffer, size, &n_read, NULL, error) ? (gssize)n_read : -1;
}

static gboolean start_first_stage(ByteStream *self, const Source *source, const ZipMember *member,
                                  GError **error) {
  if (!member) {
    g_clear_object(&self->raw);
    self->raw = source_open(source, &self->size, error);
    return self->raw != NULL;
  }
  g_clear_pointer(&self->member, zip_reader_free);
  self->size = member->size;
  self->member = zip_reader_open(source, member, error);
  return self->member != NULL;
}

/* Whether @bytes are, or may be the start of, the two that begin a gzip member. */
static gboolean starts_gzip(const char *bytes, gsize length) {
  return length > 0 && memcmp(bytes, "\x1f\x8b", MIN(length, 2)) == 0;
}

ByteStream *byte_stream_open(const Source *source, const ZipMember *member, const char *encoding,
                             Progress *progress, GError **error) {
  g_autoptr(ByteStream) self = g_new0(ByteStream, 1);
  char magic[2] = {0};
  self->progress = progress;
  if (!start_first_stage(self, source, member, error) ||
      read_first_stage(self, magic, sizeof magic, error) < 0 ||
      !start_first_stage(self, source, member, error))
    return NULL;
  if (starts_gzip(magic, sizeof magic))
    self = add_stage(self, G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP)));
  if (encoding) {
    GCharsetConverter *converter = g_charset_converter_new("UTF-8", encoding, NULL);
    if (!converter) {
      g_set_error(error, IMPORT_ERROR, IMPORT_ERROR_OPTION, _("The text encoding “%s” is not known."),
                  encoding);
      return NULL;
    }
    self = add_stage(self, G_CONVERTER(converter));
  }
  return g_steal_pointer(&self);
}

static gboolean refill(ByteStream *self, GError **error) {
  gsize kept = self->pending_to - self->pending_from;
  if (self->drained || kept >= PENDING_BYTES / 4)
    return TRUE;
  memmove(self->pending, self->pending + self->pending_from, kept);
  gssize size = byte_stream_read(self->upstream, self->pending + kept, PENDING_BYTES - kept, error);
  self->pending_from = 0;
  self->pending_to = kept + (gsize)MAX(size, 0);
  self->drained = self->pending_to < PENDING_BYTES;
  return size >= 0;
}

static gssize convert(ByteStream *self, char *buffer, gsize size, GError **error) {
  if (!refill(self, error))
    return -1;
  gsize available = self->pending_to - self->pending_from, taken, written;
  gboolean is_gzip = G_IS_ZLIB_DECOMPRESSOR(self->converter);
  GConverterResult result = g_converter_convert(
      self->converter, self->pending + self->pending_from, available, buffer, size,
      self->drained ? G_CONVERTER_INPUT_AT_END : G_CONVERTER_NO_FLAGS, &taken, &written, NULL);
  if (result == G_CONVERTER_ERROR) {
    g_set_error_literal(
        error, IMPORT_ERROR, IMPORT_ERROR_FORMAT,
        is_gzip ? _("The gzip file is damaged or cut short.")
                : _("The text is cut short, or is not in the encoding that was chosen or that it declares."));
    return -1;
  }
  self->pending_from += taken;
  if (result == G_CONVERTER_FINISHED) {
    if (!refill(self, error))
      return -1;
    /* As gzip does, pass over what follows the last member. */
    self->finished =
        !is_gzip || !starts_gzip(self->pending + self->pending_from, self->pending_to - self->pending_from);
    g_converter_reset(self->converter);
  }
  return (gssize)written;
}

static gssize read_converted(ByteStream *self, char *buffer, gsize size, GError **error) {
  gsize filled = 0;
  while (filled < size && (self->spilled > 0 || !self->finished)) {
    gsize room = size - filled;
    if (self->spilled > 0) {
      gsize moved = MIN(room, self->spilled);
      memcpy(buffer + filled, self->spill, moved);
      self->spilled -= moved;
      memmove(self->spill, self->spill + moved, self->spilled);
      filled += moved;
      continue;
    }
    gboolean tight = room < sizeof self->spill;
    gssize written = tight ? convert(self, self->spill, sizeof self->spill, error)
                           : convert(self, buffer + filled, room, error);
    if (written < 0)
      return -1;
    *(tight ? &self->spilled : &filled) += (gsize)written;
  }
  return (gssize)filled;
}

gssize byte_stream_read(ByteStream *self, char *buffer, gsize size, GError **error) {
  if (!progress_check(self->progress, error))
    return -1;
  gssize result = (self->upstream ? read_converted : read_first_stage)(self, buffer, size, error);
  self->delivered += MAX(result, 0);
  if (!self->upstream)
    progress_set(self->progress, 0.85 * (double)self->delivered / (double)MAX(self->size, 1));
  if (result > 0 && self->delivered > MAX_UNPACKED_BYTES) {
    import_error_too_large(error);
    return -1;
  }
  return result;
}
/* NOLINTEND(misc-no-recursion) */

gboolean byte_stream_is_packed(const ByteStream *self) {
  return self->raw == NULL;
}

double byte_stream_share_read(const ByteStream *self) {
  while (self->upstream)
    self = self->upstream;
  return self->delivered < self->size ? (double)self->delivered / (double)self->size : 1;
}

gboolean byte_stream_check_size(const Source *source, const ZipMember *member, Progress *progress,
                                GError **error) {
  enum {
    CHUNK = 1 << 20
  };
  Progress unreported = {.cancellable = progress ? progress->cancellable : NULL};
  g_autoptr(ByteStream) self = byte_stream_open(source, member, NULL, &unreported, error);
  if (!self)
    return FALSE;
  if (!self->upstream || self->upstream->size < MAX_UNPACKED_BYTES / BEST_DEFLATE_RATIO)
    return TRUE;
  g_autofree char *discarded = g_malloc(CHUNK);
  gssize size;
  do
    size = byte_stream_read(self, discarded, CHUNK, error);
  while (size > 0);
  return size == 0;
}
