/* SPDX-License-Identifier: GPL-3.0-or-later */

/* After a header, the file is an array of sectors. A stream is a chain of them, and a table of links gives
 * for each sector the number of the next. One stream is the directory, which says where the others start. */
#include "import/cells/workbooks/compound-file.h"

#include "import/cells/workbooks/little-endian.h"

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

  LINK_BYTES = 4,
  SMALL_SECTOR_BYTES = 64,
  SMALLEST_LARGE_STREAM = 4096,

  VERSION_3_SECTOR_SHIFT = 9,
  VERSION_4_SECTOR_SHIFT = 12
};

enum {
  /* Well above the one part in 128 that the links of a sound file take. */
  FILE_BYTES_A_BYTE_OF_LINKS = 16
};

typedef struct {
  const guint8 *data;
  gsize size;
  gsize sector_bytes;
  const GByteArray *links;
} Sectors;

/* Fails on a sector that is not there, and on more than there is, which means a loop. */
static gboolean append_sector(const Sectors *self, guint32 sector, GByteArray *stream) {
  guint64 start = (guint64)sector * self->sector_bytes;
  if (start >= self->size || stream->len >= self->size)
    return FALSE;

  guint length = (guint)MIN(self->sector_bytes, self->size - start);
  g_byte_array_append(stream, self->data + start, length);

  return TRUE;
}

static GByteArray *follow_chain(const Sectors *self, guint32 sector) {
  GByteArray *stream = g_byte_array_new();
  guint n_links = self->links->len / LINK_BYTES;

  while (append_sector(self, sector, stream)) {
    if (sector >= n_links)
      break;
    sector = read_le32(self->links->data + (gsize)LINK_BYTES * sector);
  }

  return stream;
}

/* The header lists the first sectors of links. Further sectors list the others, and each of those ends with
 * the number of the next. */
static GByteArray *list_link_sectors(const Sectors *self, const guint8 *header) {
  GByteArray *list = g_byte_array_new();
  guint32 sector = read_le32(header + AT_MORE_LINK_SECTORS);

  g_byte_array_append(list, header + AT_LINK_SECTORS, HEADER_BYTES - AT_LINK_SECTORS);

  while (append_sector(self, sector, list)) {
    gboolean is_cut_short = list->len % LINK_BYTES != 0;
    gboolean lists_more_than_file = list->len * self->sector_bytes > LINK_BYTES * self->size;
    if (is_cut_short || lists_more_than_file)
      break;

    sector = read_le32(list->data + list->len - LINK_BYTES);
    g_byte_array_set_size(list, list->len - LINK_BYTES);
  }

  return list;
}

static GByteArray *read_links(const Sectors *self, const guint8 *header) {
  g_autoptr(GByteArray) list = list_link_sectors(self, header);
  GByteArray *links = g_byte_array_new();
  gsize most_bytes = self->size / FILE_BYTES_A_BYTE_OF_LINKS + self->sector_bytes;

  for (guint at = 0; at + LINK_BYTES <= list->len && links->len <= most_bytes; at += LINK_BYTES)
    append_sector(self, read_le32(list->data + at), links);

  return links;
}

/* An entry starts with its name, in UTF-16. @name is ASCII, and case does not matter. */
static gboolean entry_has_name(const guint8 *entry, const char *name) {
  const guint8 *unit = entry;

  for (const char *c = name; *c; c++) {
    if (unit[1] != 0 || g_ascii_tolower((char)unit[0]) != g_ascii_tolower(*c))
      return FALSE;
    unit += 2;
  }

  return read_le16(unit) == 0;
}

static const guint8 *find_entry(const GByteArray *directory, const char *name) {
  for (guint start = 0; start + ENTRY_BYTES <= directory->len; start += ENTRY_BYTES)
    if (entry_has_name(directory->data + start, name))
      return directory->data + start;

  return NULL;
}

/* Short streams lie in small sectors, inside the stream of the directory's first entry. */
static GByteArray *follow_small_chain(const Sectors *large, const guint8 *header, const guint8 *first_entry,
                                      guint32 start) {
  g_autoptr(GByteArray) store = follow_chain(large, read_le32(first_entry + AT_ENTRY_START));
  g_autoptr(GByteArray) links = follow_chain(large, read_le32(header + AT_SMALL_LINKS));
  Sectors small = {
      .data = store->data,
      .size = store->len,
      .sector_bytes = SMALL_SECTOR_BYTES,
      .links = links,
  };

  return follow_chain(&small, start);
}

static GBytes *read_stream(const Sectors *sectors, const guint8 *header, const char *name) {
  g_autoptr(GByteArray) directory = follow_chain(sectors, read_le32(header + AT_DIRECTORY));
  const guint8 *entry = find_entry(directory, name);
  if (!entry)
    return NULL;

  guint32 start = read_le32(entry + AT_ENTRY_START);
  guint32 length = read_le32(entry + AT_ENTRY_SIZE);
  g_autoptr(GByteArray) stream = NULL;

  if (length < SMALLEST_LARGE_STREAM)
    stream = follow_small_chain(sectors, header, directory->data, start);
  else
    stream = follow_chain(sectors, start);

  if (stream->len < length)
    return NULL;

  g_byte_array_set_size(stream, length);
  return g_byte_array_free_to_bytes(g_steal_pointer(&stream));
}

GBytes *compound_file_read(GBytes *file, const char *name) {
  g_return_val_if_fail(file != NULL, NULL);
  g_return_val_if_fail(name != NULL, NULL);

  gsize size;
  const guint8 *header = g_bytes_get_data(file, &size);
  if (size <= HEADER_BYTES)
    return NULL;

  guint shift = read_le16(header + AT_SECTOR_SHIFT);
  if (shift != VERSION_3_SECTOR_SHIFT && shift != VERSION_4_SECTOR_SHIFT)
    return NULL;

  /* The header takes the room of one sector. */
  gsize sector_bytes = (gsize)1 << shift;
  if (size <= sector_bytes)
    return NULL;

  Sectors sectors = {
      .data = header + sector_bytes,
      .size = size - sector_bytes,
      .sector_bytes = sector_bytes,
  };
  g_autoptr(GByteArray) links = read_links(&sectors, header);
  sectors.links = links;

  return read_stream(&sectors, header, name);
}
