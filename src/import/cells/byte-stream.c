/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/byte-stream.h"

#include "base/platform.h"
#include "import/cells/text/encoding.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

#define GZIP_MAGIC "\x1f\x8b"
/* The rest of the progress bar is for making sense of the cells. */
#define SHARE_OF_PROGRESS 0.85

enum {
  GZIP_MAGIC_BYTES = sizeof GZIP_MAGIC - 1,
  PENDING_BYTES = 1 << 16,
  FEWEST_PENDING_BYTES = PENDING_BYTES / 4,
  SPILL_BYTES = 16,
  DISCARD_BYTES = 1 << 20,
  BEST_DEFLATE_RATIO = 1032
};

/* The first stage reads the source, and each later one converts the stage before it. GConverterInputStream
 * would stop without a word after the first member of a gzip file. */
struct ByteStream {
  Progress *progress;
  gint64 delivered;

  /* Of the first stage. */
  GInputStream *raw;
  ZipReader *member; /* in place of raw */
  gint64 size;

  /* Of a later stage. */
  ByteStream *upstream;
  GConverter *converter;
  char *pending; /* read from upstream, and not yet converted */
  gsize pending_from;
  gsize pending_to;
  gboolean is_drained;     /* upstream has no more */
  gboolean is_finished;    /* nor has the converter */
  char spill[SPILL_BYTES]; /* a converted character that did not fit the caller's buffer */
  gsize n_spilled;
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

static ByteStream *open_first_stage(const Source *source, const ZipMember *member, Progress *progress,
                                    GError **error) {
  g_autoptr(ByteStream) self = g_new0(ByteStream, 1);
  self->progress = progress;

  if (member) {
    self->member = zip_reader_open(source, member, error);
    self->size = member->size;
  } else {
    self->raw = source_open(source, &self->size, error);
  }

  if (!self->member && !self->raw)
    return NULL;

  return g_steal_pointer(&self);
}

static gssize read_first_stage(ByteStream *self, char *buffer, gsize size, GError **error) {
  if (self->member)
    return zip_reader_read(self->member, buffer, size, error);

  gsize n_read;
  if (!g_input_stream_read_all(self->raw, buffer, size, &n_read, NULL, error))
    return -1;

  return (gssize)n_read;
}

/* Takes @upstream and @converter. */
static ByteStream *add_stage(ByteStream *upstream, GConverter *converter) {
  ByteStream *self = g_new0(ByteStream, 1);

  self->progress = upstream->progress;
  self->upstream = upstream;
  self->converter = converter;
  self->pending = g_malloc(PENDING_BYTES);

  return self;
}

/* Whether @bytes are, or may be the start of, the two that begin a gzip member. */
static gboolean starts_gzip(const char *bytes, gsize length) {
  return length > 0 && memcmp(bytes, GZIP_MAGIC, MIN(length, GZIP_MAGIC_BYTES)) == 0;
}

/* A member of an archive cannot be rewound, so this takes a stream of its own. */
static gboolean look_for_gzip(const Source *source, const ZipMember *member, gboolean *is_gzip,
                              GError **error) {
  g_autoptr(ByteStream) stream = open_first_stage(source, member, NULL, error);
  if (!stream)
    return FALSE;

  char magic[GZIP_MAGIC_BYTES] = {0};
  if (read_first_stage(stream, magic, sizeof magic, error) < 0)
    return FALSE;

  *is_gzip = starts_gzip(magic, sizeof magic);
  return TRUE;
}

/* NULL for an unknown @encoding. GIO would close the converter that it failed to open, on which GNU's
 * libiconv crashes, so iconv is asked first. */
static GCharsetConverter *new_decoder(const char *encoding) {
  if (!encoding_is_known(encoding))
    return NULL;

  return g_charset_converter_new("UTF-8", platform_name_of_encoding(encoding), NULL);
}

ByteStream *byte_stream_open(const Source *source, const ZipMember *member, const char *encoding,
                             Progress *progress, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);

  gboolean is_gzip;
  if (!look_for_gzip(source, member, &is_gzip, error))
    return NULL;

  g_autoptr(ByteStream) self = open_first_stage(source, member, progress, error);
  if (!self)
    return NULL;

  if (is_gzip)
    self = add_stage(self, G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP)));

  if (encoding) {
    GCharsetConverter *converter = new_decoder(encoding);
    if (!converter) {
      g_set_error(error, IMPORT_ERROR, IMPORT_ERROR_OPTION, _("The text encoding “%s” is not known."),
                  encoding);
      return NULL;
    }

    self = add_stage(self, G_CONVERTER(converter));
  }

  return g_steal_pointer(&self);
}

static gsize count_pending(const ByteStream *self) {
  return self->pending_to - self->pending_from;
}

static gboolean refill(ByteStream *self, GError **error) {
  gsize kept = count_pending(self);
  if (self->is_drained || kept >= FEWEST_PENDING_BYTES)
    return TRUE;

  memmove(self->pending, self->pending + self->pending_from, kept);
  gssize size = byte_stream_read(self->upstream, self->pending + kept, PENDING_BYTES - kept, error);

  self->pending_from = 0;
  self->pending_to = kept + (gsize)MAX(size, 0);
  self->is_drained = self->pending_to < PENDING_BYTES;

  return size >= 0;
}

static gboolean unpacks_gzip(const ByteStream *self) {
  return G_IS_ZLIB_DECOMPRESSOR(self->converter);
}

static const char *explain_failure(const ByteStream *self) {
  if (unpacks_gzip(self))
    return _("The gzip file is damaged or cut short.");

  return _("The text is cut short, or is not in the encoding that was chosen or that it declares.");
}

/* A gzip file may have further members. As gzip does, this passes over what follows the last. */
static gboolean restart_or_finish(ByteStream *self, GError **error) {
  if (!refill(self, error))
    return FALSE;

  gboolean goes_on =
      unpacks_gzip(self) && starts_gzip(self->pending + self->pending_from, count_pending(self));

  self->is_finished = !goes_on;
  g_converter_reset(self->converter);

  return TRUE;
}

/* Adds to *@filled the number of bytes that it wrote. */
static gboolean convert(ByteStream *self, char *buffer, gsize size, gsize *filled, GError **error) {
  if (!refill(self, error))
    return FALSE;

  gsize taken;
  gsize written;
  GConverterFlags flags = self->is_drained ? G_CONVERTER_INPUT_AT_END : G_CONVERTER_NO_FLAGS;
  GConverterResult result =
      g_converter_convert(self->converter, self->pending + self->pending_from, count_pending(self), buffer,
                          size, flags, &taken, &written, NULL);
  if (result == G_CONVERTER_ERROR) {
    g_set_error_literal(error, IMPORT_ERROR, IMPORT_ERROR_FORMAT, explain_failure(self));
    return FALSE;
  }

  self->pending_from += taken;
  if (result == G_CONVERTER_FINISHED && !restart_or_finish(self, error))
    return FALSE;

  *filled += written;
  return TRUE;
}

static gsize take_spilled(ByteStream *self, char *buffer, gsize size) {
  gsize moved = MIN(size, self->n_spilled);

  memcpy(buffer, self->spill, moved);
  self->n_spilled -= moved;
  memmove(self->spill, self->spill + moved, self->n_spilled);

  return moved;
}

static gssize read_later_stage(ByteStream *self, char *buffer, gsize size, GError **error) {
  gsize filled = 0;

  while (filled < size) {
    gsize room = size - filled;

    if (self->n_spilled > 0) {
      filled += take_spilled(self, buffer + filled, room);
    } else if (self->is_finished) {
      break;
    } else if (room < SPILL_BYTES) {
      if (!convert(self, self->spill, SPILL_BYTES, &self->n_spilled, error))
        return -1;
    } else {
      if (!convert(self, buffer + filled, room, &filled, error))
        return -1;
    }
  }

  return (gssize)filled;
}

gssize byte_stream_read(ByteStream *self, char *buffer, gsize size, GError **error) {
  g_return_val_if_fail(self != NULL, -1);

  if (!progress_check(self->progress, error))
    return -1;

  gssize n_read;
  if (self->upstream)
    n_read = read_later_stage(self, buffer, size, error);
  else
    n_read = read_first_stage(self, buffer, size, error);

  self->delivered += MAX(n_read, 0);
  if (!self->upstream)
    progress_set(self->progress, SHARE_OF_PROGRESS * (double)self->delivered / (double)MAX(self->size, 1));

  if (n_read > 0 && self->delivered > MAX_UNPACKED_BYTES) {
    import_error_too_large(error);
    return -1;
  }

  return n_read;
}
/* NOLINTEND(misc-no-recursion) */

gboolean byte_stream_is_packed(const ByteStream *self) {
  g_return_val_if_fail(self != NULL, FALSE);

  return self->raw == NULL;
}

double byte_stream_share_read(const ByteStream *self) {
  g_return_val_if_fail(self != NULL, 1);

  const ByteStream *first = self;
  while (first->upstream)
    first = first->upstream;

  if (first->delivered >= first->size)
    return 1;

  return (double)first->delivered / (double)first->size;
}

static gboolean read_to_end(ByteStream *self, GError **error) {
  g_autofree char *discarded = g_malloc(DISCARD_BYTES);
  gssize size;

  do {
    size = byte_stream_read(self, discarded, DISCARD_BYTES, error);
  } while (size > 0);

  return size == 0;
}

gboolean byte_stream_check_size(const Source *source, const ZipMember *member, Progress *progress,
                                GError **error) {
  g_return_val_if_fail(source != NULL, FALSE);

  Progress unreported = {.cancellable = progress_get_cancellable(progress)};
  g_autoptr(ByteStream) self = byte_stream_open(source, member, NULL, &unreported, error);
  if (!self)
    return FALSE;

  gboolean could_pass_limit =
      self->upstream && self->upstream->size >= MAX_UNPACKED_BYTES / BEST_DEFLATE_RATIO;
  if (!could_pass_limit)
    return TRUE;

  return read_to_end(self, error);
}
