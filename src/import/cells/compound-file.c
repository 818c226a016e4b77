/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/compound-file.h"

#include <string.h>

/* Sizes, and places in the header and in an entry of the directory, from [MS-CFB]. */
enum {
  HEADER_BYTES = 512,
  AT_SECTOR_SHIFT = 30,
  AT_DIRECTORY = 48,
  AT_SMALL_LINKS = 60,
  AT_MORE_LINK_SECTORS = 68,
  AT_LINK_SECTORS = 76,
  ENTRY_BYTES = 128,
  AT_ENTRY_START = 116,
  AT_ENTRY_SIZE = 120,
  SMALL_SECTOR_BYTES = 64,
  SMALLEST_LARGE_STREAM = 4096
};

/* Sectors, and for each the number of the next in its stream. */
typedef struct {
  const guint8 *data;
  gsize size, sector_bytes;
  const GByteArray *links;
} Sectors;

/* Fails on a sector that is not there, and on more than there is, which means a loop. */
static gboolean append_sector(const Sectors *self, guint32 sector, GByteArray *stream) {
  guint64 start = (guint64)sector * self->sector_bytes;
  if (start >= self->size || stream->len >= self->size)
    return FALSE;
  g_byte_array_append(stream, self->data + start, (guint)MIN(self->sector_bytes, self->size - start));
  return TRUE;
}

static GByteArray *follow(const Sectors *self, guint32 sector) {
  GByteArray *stream = g_byte_array_new();
  while (append_sector(self, sector, stream) && sector < self->links->len / 4)
    sector = read_le32(self->links->data + (gsize)4 * sector);
  return stream;
}

/* The header lists the first sectors of links, and a chain of sectors lists the others. */
static GByteArray *read_links(const Sectors *self, const guint8 *header) {
  g_autoptr(GByteArray) list = g_byte_array_new();
  g_byte_array_append(list, header + AT_LINK_SECTORS, HEADER_BYTES - AT_LINK_SECTORS);
  for (guint32 sector = read_le32(header + AT_MORE_LINK_SECTORS); append_sector(self, sector, list);) {
    sector = read_le32(list->data + list->len - 4);
    if (list->len % 4 != 0 || list->len * self->sector_bytes > 4 * self->size)
      break;
    g_byte_array_set_size(list, list->len - 4);
  }
  GByteArray *links = g_byte_array_new();
  for (guint i = 0; i + 4 <= list->len && links->len <= self->size / 16 + self->sector_bytes; i += 4)
    append_sector(self, read_le32(list->data + i), links);
  return links;
}

static const guint8 *find_entry(const GByteArray *directory, const char *name) {
  for (guint start = 0; start + ENTRY_BYTES <= directory->len; start += ENTRY_BYTES) {
    const guint8 *entry = directory->data + start;
    gsize same = 0;
    while (name[same] && entry[2 * same + 1] == 0 &&
           g_ascii_tolower((char)entry[2 * same]) == g_ascii_tolower(name[same]))
      same++;
    if (!name[same] && read_le16(entry + 2 * same) == 0)
      return entry;
  }
  return NULL;
}

/* Short streams lie in small sectors, inside the stream of the directory's first entry. */
static GByteArray *follow_small(const Sectors *large, const guint8 *header, const guint8 *root,
                                guint32 start) {
  g_autoptr(GByteArray) store = follow(large, read_le32(root + AT_ENTRY_START));
  g_autoptr(GByteArray) links = follow(large, read_le32(header + AT_SMALL_LINKS));
  return follow(&(Sectors){store->data, store->len, SMALL_SECTOR_BYTES, links}, start);
}

GBytes *compound_file_read(GBytes *file, const char *name) {
  gsize size;
  const guint8 *header = g_bytes_get_data(file, &size);
  guint shift = size > HEADER_BYTES ? read_le16(header + AT_SECTOR_SHIFT) : 0;
  if ((shift != 9 && shift != 12) || size <= 1U << shift)
    return NULL;
  Sectors sectors = {header + (1U << shift), size - (1U << shift), 1U << shift};
  g_autoptr(GByteArray) links = read_links(&sectors, header);
  sectors.links = links;
  g_autoptr(GByteArray) directory = follow(&sectors, read_le32(header + AT_DIRECTORY));
  const guint8 *entry = find_entry(directory, name);
  if (!entry)
    return NULL;
  guint32 start = read_le32(entry + AT_ENTRY_START), length = read_le32(entry + AT_ENTRY_SIZE);
  g_autoptr(GByteArray) stream = length < SMALLEST_LARGE_STREAM
                                     ? follow_small(&sectors, header, directory->data, start)
                                     : follow(&sectors, start);
  if (stream->len < length)
    return NULL;
  return g_byte_array_free_to_bytes(g_byte_array_set_size(g_steal_pointer(&stream), length));
}
