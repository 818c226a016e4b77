/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/zip.h"

#include "import/import-error.h"
#include "import/memory.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <locale.h>

enum {
  CHUNK = 1 << 16,
  MEMBERS_BETWEEN_CHECKS = 256
};

struct ZipReader {
  GInputStream *stream;
  struct archive *archive;
  struct archive_entry *entry;
  gint64 remaining;
  char packed[CHUNK];
};

static la_ssize_t read_packed(struct archive *archive, void *data, const void **buffer) {
  ZipReader *self = data;
  *buffer = self->packed;
  return g_input_stream_read(self->stream, self->packed, CHUNK, NULL, NULL);
}

static la_int64_t seek_packed(struct archive *archive, void *data, la_int64_t offset, int whence) {
  static const GSeekType types[] = {
      [SEEK_SET] = G_SEEK_SET, [SEEK_CUR] = G_SEEK_CUR, [SEEK_END] = G_SEEK_END};
  GSeekable *stream = G_SEEKABLE(((ZipReader *)data)->stream);
  return g_seekable_seek(stream, offset, types[whence], NULL, NULL) ? g_seekable_tell(stream) : ARCHIVE_FATAL;
}

static gboolean refuse(const ZipReader *self, GError **error) {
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
    refuse(self, error);
    return NULL;
  }
  return g_steal_pointer(&self);
}

static void free_member(gpointer data) {
  g_free(((ZipMember *)data)->path);
  g_free(data);
}

static gboolean add_members(ZipReader *self, GPtrArray *members, GError **error) {
  for (guint index = 0;; index++) {
    int status = archive_read_next_header(self->archive, &self->entry);
    if (status == ARCHIVE_EOF)
      return TRUE;
    if (status < ARCHIVE_WARN)
      return refuse(self, error);
    if (index % MEMBERS_BETWEEN_CHECKS == 0 && !memory_check(0, error))
      return FALSE;
    const char *path = archive_entry_pathname(self->entry);
    if (!path || archive_entry_filetype(self->entry) != AE_IFREG)
      continue;
    ZipMember member = {g_utf8_make_valid(path + (*path == '/'), -1), index, archive_entry_size(self->entry)};
    g_ptr_array_add(members, g_memdup2(&member, sizeof member));
  }
}

GPtrArray *zip_list(const Source *source, GError **error) {
  /* libarchive drops the names that the locale cannot spell. */
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), usual = uselocale(utf8);
  g_autoptr(GPtrArray) members = g_ptr_array_new_with_free_func(free_member);
  g_autoptr(ZipReader) self = open_archive(source, error);
  gboolean is_listed = self && add_members(self, members, error);
  uselocale(usual);
  if (utf8)
    freelocale(utf8);
  return is_listed ? g_steal_pointer(&members) : NULL;
}

const ZipMember *zip_find(const GPtrArray *members, const char *path) {
  for (guint i = 0; members && i < members->len; i++)
    if (g_ascii_strcasecmp(((const ZipMember *)members->pdata[i])->path, path) == 0)
      return members->pdata[i];
  return NULL;
}

static gboolean go_to(ZipReader *self, const ZipMember *member, GError **error) {
  if (member->size > MAX_UNPACKED_BYTES || member->size < 0)
    return import_error_too_large(error);
  for (guint i = 0; i <= member->index; i++) {
    int status = archive_read_next_header(self->archive, &self->entry);
    if (status < ARCHIVE_WARN || status == ARCHIVE_EOF)
      return refuse(self, error);
  }
  self->remaining = member->size;
  return TRUE;
}

ZipReader *zip_reader_open(const Source *source, const ZipMember *member, GError **error) {
  g_autoptr(ZipReader) self = open_archive(source, error);
  return self && go_to(self, member, error) ? g_steal_pointer(&self) : NULL;
}

gssize zip_reader_read(ZipReader *self, char *buffer, gsize size, GError **error) {
  gsize filled = 0;
  while (filled < size) {
    la_ssize_t n_read = archive_read_data(self->archive, buffer + filled, size - filled);
    if (n_read == 0)
      break;
    if (n_read < 0 || n_read > self->remaining) {
      import_error_damaged(error, n_read < 0 ? archive_error_string(self->archive)
                                             : _("a part is larger than it declares"));
      return -1;
    }
    self->remaining -= n_read;
    filled += (gsize)n_read;
  }
  return (gssize)filled;
}
