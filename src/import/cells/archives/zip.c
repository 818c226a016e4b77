/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/zip.h"

#include "base/platform.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

enum {
  CHUNK_BYTES = 1 << 16,
  MEMBERS_BETWEEN_CHECKS = 256
};

struct ZipReader {
  GInputStream *stream;
  struct archive *archive;
  gint64 remaining; /* of the size that the open member declares */
  char packed[CHUNK_BYTES];
};

static la_ssize_t read_packed(struct archive *archive, void *data, const void **buffer) {
  ZipReader *self = data;

  *buffer = self->packed;
  return g_input_stream_read(self->stream, self->packed, CHUNK_BYTES, NULL, NULL);
}

static la_int64_t seek_packed(struct archive *archive, void *data, la_int64_t offset, int whence) {
  static const GSeekType types[] = {
      [SEEK_SET] = G_SEEK_SET,
      [SEEK_CUR] = G_SEEK_CUR,
      [SEEK_END] = G_SEEK_END,
  };
  ZipReader *self = data;
  GSeekable *stream = G_SEEKABLE(self->stream);

  if (!g_seekable_seek(stream, offset, types[whence], NULL, NULL))
    return ARCHIVE_FATAL;

  return g_seekable_tell(stream);
}

static gboolean refuse_as_damaged(const ZipReader *self, GError **error) {
  return import_error_damaged(error, archive_error_string(self->archive));
}

void zip_reader_free(ZipReader *self) {
  archive_read_free(self->archive);
  g_clear_object(&self->stream);
  g_free(self);
}

static ZipReader *open_archive(const Source *source, GError **error) {
  g_autoptr(ZipReader) self = g_new0(ZipReader, 1);
  gint64 size;

  self->archive = archive_read_new();
  self->stream = source_open(source, &size, error);
  if (!self->stream)
    return NULL;

  archive_read_support_format_zip_seekable(self->archive);
  archive_read_set_seek_callback(self->archive, seek_packed);
  if (archive_read_open(self->archive, self, NULL, read_packed, NULL) < ARCHIVE_WARN) {
    refuse_as_damaged(self, error);
    return NULL;
  }

  return g_steal_pointer(&self);
}

static void free_member(gpointer data) {
  ZipMember *member = data;

  g_free(member->path);
  g_free(member);
}

static void add_if_file(GPtrArray *members, struct archive_entry *entry, guint index) {
  const char *path = archive_entry_pathname(entry);
  if (!path || archive_entry_filetype(entry) != AE_IFREG)
    return;

  if (path[0] == '/')
    path++;

  ZipMember *member = g_new0(ZipMember, 1);
  member->path = g_utf8_make_valid(path, -1);
  member->index = index;
  member->size = archive_entry_size(entry);

  g_ptr_array_add(members, member);
}

static GPtrArray *list_members(const Source *source, GError **error) {
  g_autoptr(ZipReader) self = open_archive(source, error);
  if (!self)
    return NULL;

  g_autoptr(GPtrArray) members = g_ptr_array_new_with_free_func(free_member);

  for (guint index = 0;; index++) {
    struct archive_entry *entry;
    int status = archive_read_next_header(self->archive, &entry);

    if (status == ARCHIVE_EOF)
      return g_steal_pointer(&members);

    if (status < ARCHIVE_WARN) {
      refuse_as_damaged(self, error);
      return NULL;
    }
    if (index % MEMBERS_BETWEEN_CHECKS == 0 && !memory_check(0, error))
      return NULL;

    add_if_file(members, entry, index);
  }
}

GPtrArray *zip_list(const Source *source, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);

  /* libarchive drops the names that the locale cannot spell. */
  gpointer locale = platform_enter_utf8_locale();
  GPtrArray *members = list_members(source, error);
  platform_leave_utf8_locale(locale);

  return members;
}

const ZipMember *zip_find(const GPtrArray *members, const char *path) {
  g_return_val_if_fail(path != NULL, NULL);

  if (!members)
    return NULL;

  for (guint i = 0; i < members->len; i++) {
    const ZipMember *member = members->pdata[i];

    if (g_ascii_strcasecmp(member->path, path) == 0)
      return member;
  }

  return NULL;
}

static gboolean go_to_member(ZipReader *self, const ZipMember *member, GError **error) {
  if (member->size > MAX_UNPACKED_BYTES || member->size < 0)
    return import_error_too_large(error);

  for (guint i = 0; i <= member->index; i++) {
    struct archive_entry *entry;
    int status = archive_read_next_header(self->archive, &entry);

    if (status < ARCHIVE_WARN || status == ARCHIVE_EOF)
      return refuse_as_damaged(self, error);
  }

  self->remaining = member->size;
  return TRUE;
}

ZipReader *zip_reader_open(const Source *source, const ZipMember *member, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(member != NULL, NULL);

  g_autoptr(ZipReader) self = open_archive(source, error);
  if (!self)
    return NULL;

  if (!go_to_member(self, member, error))
    return NULL;

  return g_steal_pointer(&self);
}

gssize zip_reader_read(ZipReader *self, char *buffer, gsize size, GError **error) {
  gsize filled = 0;

  while (filled < size) {
    la_ssize_t n_read = archive_read_data(self->archive, buffer + filled, size - filled);
    if (n_read == 0)
      break;

    if (n_read < 0) {
      refuse_as_damaged(self, error);
      return -1;
    }
    if (n_read > self->remaining) {
      import_error_damaged(error, _("a part is larger than it declares"));
      return -1;
    }

    self->remaining -= n_read;
    filled += (gsize)n_read;
  }

  return (gssize)filled;
}
