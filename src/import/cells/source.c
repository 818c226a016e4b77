/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/source.h"

#include "base/platform.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

enum {
  CHUNK_BYTES = 1 << 16,
  MOST_BYTES_IN_MEMORY = 32 << 20
};

Source *source_new_for_file(GFile *file) {
  Source *self = g_atomic_rc_box_new0(Source);
  g_autofree char *basename = g_file_get_basename(file);
  self->name = g_filename_display_name(basename ? basename : "?");
  self->file = g_object_ref(file);
  return self;
}

Source *source_new_for_bytes(GBytes *bytes, const char *name) {
  Source *self = g_atomic_rc_box_new0(Source);
  self->name = g_strdup(name);
  self->bytes = g_bytes_ref(bytes);
  return self;
}

static GOutputStream *start_spool(Source *self, GError **error) {
  g_autofree char *name = NULL;
  self->spool_descriptor = g_file_open_tmp("unseen-XXXXXX", &name, error);
  if (self->spool_descriptor < 0)
    return NULL;
  g_unlink(name);
  g_autofree char *path = platform_path_of_descriptor(self->spool_descriptor);
  self->spool = g_file_new_for_path(path);
  return G_OUTPUT_STREAM(g_file_append_to(self->spool, G_FILE_CREATE_NONE, NULL, error));
}

/* Moves @held to the spool, which it starts if *@spool is NULL. */
static gboolean spill(Source *self, GByteArray *held, GOutputStream **spool, GError **error) {
  *spool = *spool ? *spool : start_spool(self, error);
  if (!*spool || !g_output_stream_write_all(*spool, held->data, held->len, NULL, NULL, error)) {
    g_prefix_error(error, "%s ", _("The input is long, and could not be kept in a temporary file."));
    return FALSE;
  }
  g_byte_array_set_size(held, 0);
  return TRUE;
}

Source *source_new_for_stream(GInputStream *stream, const char *name, Progress *progress, GError **error) {
  g_autoptr(Source) self = g_atomic_rc_box_new0(Source);
  g_autoptr(GByteArray) held = g_byte_array_new();
  g_autoptr(GOutputStream) spool = NULL;
  GCancellable *cancellable = progress ? progress->cancellable : NULL;
  guint8 chunk[CHUNK_BYTES];
  gint64 total = 0;
  gssize size;
  self->name = g_strdup(name);
  while ((size = g_input_stream_read(stream, chunk, sizeof chunk, cancellable, error)) > 0) {
    total += size;
    if (total > MAX_UNPACKED_BYTES) {
      import_error_too_large(error);
      return NULL;
    }
    if (held->len + size > MOST_BYTES_IN_MEMORY && !spill(self, held, &spool, error))
      return NULL;
    g_byte_array_append(held, chunk, (guint)size);
  }
  if (size < 0 || (spool && !spill(self, held, &spool, error)))
    return NULL;
  if (!spool)
    self->bytes = g_byte_array_free_to_bytes(g_steal_pointer(&held));
  return g_steal_pointer(&self);
}

Source *source_ref(Source *self) {
  return g_atomic_rc_box_acquire(self);
}

static void source_clear(gpointer data) {
  Source *self = data;
  g_free(self->name);
  g_free(self->example);
  g_free(self->saved_in);
  g_clear_object(&self->file);
  if (self->spool)
    g_close(self->spool_descriptor, NULL);
  g_clear_object(&self->spool);
  g_clear_pointer(&self->bytes, g_bytes_unref);
}

void source_unref(Source *self) {
  g_atomic_rc_box_release_full(self, source_clear);
}

/* GIO's own messages repeat the whole path, which callers show already. */
static void explain(GError **error, GError *cause) {
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    g_set_error_literal(error, G_IO_ERROR, cause->code,
                        _("No such file: it was not found, or has been moved or deleted."));
  else if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED))
    g_set_error_literal(error, G_IO_ERROR, cause->code, _("You do not have permission to read this file."));
  else
    g_set_error_literal(error, cause->domain, cause->code, cause->message);
  g_error_free(cause);
}

static GInputStream *open_file(GFile *file, GError **error) {
  GError *cause = NULL;
  GFileInputStream *stream = g_file_read(file, NULL, &cause);
  if (!stream)
    explain(error, cause);
  return G_INPUT_STREAM(stream);
}

Source *source_make_rereadable(Source *self, Progress *progress, GError **error) {
  GFileType type =
      self->file ? g_file_query_file_type(self->file, G_FILE_QUERY_INFO_NONE, NULL) : G_FILE_TYPE_REGULAR;
  if (type == G_FILE_TYPE_DIRECTORY) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY,
                        _("This is a folder (a directory), not a file."));
    return NULL;
  }
  if (type == G_FILE_TYPE_REGULAR && (!self->file || g_file_is_native(self->file)))
    return source_ref(self);
  g_autoptr(GInputStream) stream = open_file(self->file, error);
  return stream ? source_new_for_stream(stream, self->name, progress, error) : NULL;
}

/* 0 for a file that is gone. */
static gint64 stamp_of(GFile *file, gint64 *size) {
  g_autoptr(GFileInfo) info =
      g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE "," G_FILE_ATTRIBUTE_ETAG_VALUE,
                        G_FILE_QUERY_INFO_NONE, NULL, NULL);
  *size = info ? g_file_info_get_size(info) : 0;
  return info && g_file_info_get_etag(info) ? *size + g_str_hash(g_file_info_get_etag(info)) : *size;
}

Source *source_hold(Source *self, Progress *progress, GError **error) {
  g_autoptr(Source) readable = source_make_rereadable(self, progress, error);
  if (!readable || !readable->file)
    return g_steal_pointer(&readable);
  gint64 size, stamp = stamp_of(self->file, &size);
  if (size > MOST_BYTES_IN_MEMORY) {
    Source *stamped = source_new_for_file(self->file);
    stamped->stamp = stamp;
    return stamped;
  }
  g_autoptr(GInputStream) stream = open_file(self->file, error);
  Source *held = stream ? source_new_for_stream(stream, self->name, progress, error) : NULL;
  if (held)
    held->file = g_object_ref(self->file);
  return held;
}

gboolean source_check_unchanged(const Source *self, GError **error) {
  gint64 size;
  if (self->stamp == 0 || stamp_of(self->file, &size) == self->stamp)
    return TRUE;
  g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
              _("“%s” has changed or gone since it was opened. Reload it first."), self->name);
  return FALSE;
}

GInputStream *source_open(const Source *self, gint64 *size, GError **error) {
  if (self->bytes) {
    *size = (gint64)g_bytes_get_size(self->bytes);
    return g_memory_input_stream_new_from_bytes(self->bytes);
  }
  g_autoptr(GInputStream) stream = open_file(self->spool ? self->spool : self->file, error);
  if (!stream)
    return NULL;
  g_autoptr(GFileInfo) info = g_file_input_stream_query_info(G_FILE_INPUT_STREAM(stream),
                                                             G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, error);
  if (!info)
    return NULL;
  *size = g_file_info_get_size(info);
  if (*size > MAX_UNPACKED_BYTES) {
    import_error_too_large(error);
    return NULL;
  }
  return g_steal_pointer(&stream);
}
