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
  MEMBERS_BETWEEN_CHECKS = 256,

  /* To reach a member, libarchive lists the whole archive again. So where there are many, the small ones are
   * unpacked in batches, each in one pass. */
  FEWEST_MEMBERS_IN_BATCHES = 32,
  LARGEST_MEMBER_IN_BATCH = 1 << 20,
  BATCH_BYTES = 32 << 20
};

/* What the members of one archive share. */
struct ZipIndex {
  GPtrArray *members;   /* borrowed */
  GHashTable *by_path;  /* in lower case */
  guint batch;          /* the one that is unpacked, or 0 */
  GHashTable *unpacked; /* its GBytes, by member */
};

struct ZipReader {
  GInputStream *stream;
  struct archive *archive; /* NULL when the stream gives the member as it was unpacked */
  guint n_passed;          /* the entries whose headers have been read */
  gint64 remaining;        /* of the size that the open member declares */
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
  if (self->archive)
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

static void index_clear(gpointer data) {
  ZipIndex *self = data;

  g_hash_table_unref(self->by_path);
  g_hash_table_unref(self->unpacked);
}

static void index_unref(ZipIndex *self) {
  g_rc_box_release_full(self, index_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ZipIndex, index_unref)

static void index_members(GPtrArray *members) {
  g_autoptr(ZipIndex) self = g_rc_box_new0(ZipIndex);
  self->members = members;
  self->by_path = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->unpacked = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);

  /* From the end, so that the first of two with one path is found. */
  for (guint i = members->len; i > 0; i--) {
    ZipMember *member = members->pdata[i - 1];

    member->archive = g_rc_box_acquire(self);
    g_hash_table_insert(self->by_path, g_ascii_strdown(member->path, -1), member);
  }
}

static void deal_into_batches(GPtrArray *members) {
  gint64 n_bytes = 0;

  for (guint i = 0; i < members->len; i++) {
    ZipMember *member = members->pdata[i];
    if (member->size < 0 || member->size > LARGEST_MEMBER_IN_BATCH)
      continue;

    n_bytes += member->size;
    member->batch = 1 + (guint)(n_bytes / BATCH_BYTES);
  }
}

static void free_member(gpointer data) {
  ZipMember *member = data;

  g_clear_pointer(&member->archive, index_unref);
  g_free(member->path);
  g_free(member);
}

/* In UTF-8, or NULL. Only the wide form has every letter on every system, but a path that is in no known
 * encoding lacks it. */
static char *path_of_entry(struct archive_entry *entry) {
  const wchar_t *wide = archive_entry_pathname_w(entry);
  char *path = wide ? platform_text_from_wide(wide) : NULL;
  if (path)
    return path;

  const char *bytes = archive_entry_pathname(entry);
  return bytes ? g_utf8_make_valid(bytes, -1) : NULL;
}

static void add_if_file(GPtrArray *members, struct archive_entry *entry, guint index) {
  g_autofree char *path = path_of_entry(entry);
  if (!path || archive_entry_filetype(entry) != AE_IFREG)
    return;

  ZipMember *member = g_new0(ZipMember, 1);
  member->path = g_strdup(path[0] == '/' ? path + 1 : path);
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
  if (!members)
    return NULL;

  index_members(members);
  if (members->len >= FEWEST_MEMBERS_IN_BATCHES)
    deal_into_batches(members);

  return members;
}

const ZipMember *zip_find(const GPtrArray *members, const char *path) {
  g_return_val_if_fail(path != NULL, NULL);

  if (!members || members->len == 0)
    return NULL;

  const ZipMember *first = members->pdata[0];
  g_autofree char *key = g_ascii_strdown(path, -1);

  return g_hash_table_lookup(first->archive->by_path, key);
}

/* Forward only. */
static gboolean go_to_member(ZipReader *self, const ZipMember *member, GError **error) {
  if (member->size > MAX_UNPACKED_BYTES || member->size < 0)
    return import_error_too_large(error);

  for (; self->n_passed <= member->index; self->n_passed++) {
    struct archive_entry *entry;
    int status = archive_read_next_header(self->archive, &entry);

    if (status < ARCHIVE_WARN || status == ARCHIVE_EOF)
      return refuse_as_damaged(self, error);
  }

  self->remaining = member->size;
  return TRUE;
}

/* NULL if it is damaged. */
static GBytes *unpack_member(ZipReader *self, const ZipMember *member) {
  if (!go_to_member(self, member, NULL))
    return NULL;

  /* The spare byte shows a member that is larger than it declares. */
  gsize room = (gsize)member->size + 1;
  g_autofree char *bytes = g_malloc(room);
  gssize size = zip_reader_read(self, bytes, room, NULL);

  return size < 0 ? NULL : g_bytes_new_take(g_steal_pointer(&bytes), (gsize)size);
}

/* A damaged member is left out, and says what is wrong when it is read alone. */
static void unpack_batch(ZipIndex *self, const Source *source, guint batch) {
  g_hash_table_remove_all(self->unpacked);
  self->batch = batch;

  g_autoptr(ZipReader) reader = open_archive(source, NULL);
  for (guint i = 0; reader && i < self->members->len; i++) {
    ZipMember *member = self->members->pdata[i];
    GBytes *bytes = member->batch == batch ? unpack_member(reader, member) : NULL;

    if (bytes)
      g_hash_table_insert(self->unpacked, member, bytes);
  }
}

/* NULL for a member that must be read from the archive itself. */
static ZipReader *open_in_batch(const Source *source, const ZipMember *member) {
  if (member->batch == 0)
    return NULL;

  if (member->batch != member->archive->batch)
    unpack_batch(member->archive, source, member->batch);

  GBytes *bytes = g_hash_table_lookup(member->archive->unpacked, member);
  if (!bytes)
    return NULL;

  ZipReader *self = g_new0(ZipReader, 1);
  self->stream = g_memory_input_stream_new_from_bytes(bytes);

  return self;
}

ZipReader *zip_reader_open(const Source *source, const ZipMember *member, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(member != NULL, NULL);

  ZipReader *unpacked = open_in_batch(source, member);
  if (unpacked)
    return unpacked;

  g_autoptr(ZipReader) self = open_archive(source, error);
  if (!self)
    return NULL;

  if (!go_to_member(self, member, error))
    return NULL;

  return g_steal_pointer(&self);
}

gssize zip_reader_read(ZipReader *self, char *buffer, gsize size, GError **error) {
  if (!self->archive)
    return g_input_stream_read(self->stream, buffer, size, NULL, error);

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
