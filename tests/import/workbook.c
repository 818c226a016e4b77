/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "workbook.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#define LINK(id, type, target) "<Relationship Id='" id "' Type='x/" type "' Target='" target "'/>"

static la_ssize_t append(struct archive *archive, void *bytes, const void *data, size_t size) {
  g_byte_array_append(bytes, data, (guint)size);
  return (la_ssize_t)size;
}

static void add_part(struct archive *archive, const ZipPart *part) {
  gsize size = part->size ? part->size : strlen(part->data);
  struct archive_entry *entry = archive_entry_new();
  archive_entry_set_pathname(entry, part->path);
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_entry_set_size(entry, (la_int64_t)size);
  archive_write_header(archive, entry);
  archive_write_data(archive, part->data, size);
  archive_entry_free(entry);
}

GBytes *zip_pack(const ZipPart *parts) {
  GByteArray *bytes = g_byte_array_new();
  struct archive *archive = archive_write_new();
  archive_write_set_format_zip(archive);
  archive_write_zip_set_compression_store(archive);
  archive_write_set_bytes_per_block(archive, 0);
  archive_write_open(archive, bytes, NULL, append, NULL);
  for (; parts->path; parts++)
    if (parts->data)
      add_part(archive, parts);
  archive_write_free(archive);
  return g_byte_array_free_to_bytes(bytes);
}

GBytes *workbook_pack(const WorkbookParts *parts) {
  g_autofree char *listed = g_strdup_printf("<workbook><sheet name='First' id='a'/>%s</workbook>",
                                            parts->sheets[1] ? "<sheet name='Second' id='b'/>" : "");
  return zip_pack(
      (ZipPart[]){{"xl/workbook.xml", parts->workbook ? parts->workbook : listed},
                  {"xl/_rels/workbook.xml.rels",
                   "<Relationships>" LINK("a", "worksheet", "1.xml") LINK("b", "worksheet", "/xl/2.xml")
                       LINK("c", "styles", "styles.xml") "</Relationships>"},
                  {"xl/1.xml", parts->sheets[0]},
                  {"xl/2.xml", parts->sheets[1]},
                  {"xl/sharedStrings.xml", parts->strings},
                  {"xl/styles.xml", parts->styles},
                  {NULL}});
}

GBytes *ods_pack(const char *tables) {
  g_autofree char *content =
      g_strconcat("<document><spreadsheet>", tables, "</spreadsheet></document>", NULL);
  return zip_pack((ZipPart[]){
      {"mimetype", "application/vnd.oasis.opendocument.spreadsheet"}, {"content.xml", content}, {NULL}});
}

static void set_word(guint8 *place, guint32 value) {
  value = GUINT32_TO_LE(value);
  memcpy(place, &value, sizeof value);
}

static void set_entry(guint8 *entry, const char *name, guint8 type, guint32 start, guint32 size) {
  for (gsize i = 0; name[i]; i++)
    entry[2 * i] = (guint8)name[i];
  entry[64] = (guint8)(2 * strlen(name) + 2);
  entry[66] = type;
  memset(entry + 68, 0xff, 12);
  set_word(entry + 116, start);
  set_word(entry + 120, size);
}

/* The header, one sector of links, one for the directory, and the stream. */
GBytes *xls_pack(const guint8 *records, gsize size) {
  const gsize sector = 512, n_sectors = MAX(size / sector + 1, 8);
  const guint32 end_of_chain = 0xfffffffe;
  g_assert(n_sectors + 2 <= sector / 4);
  guint8 *file = g_malloc0((3 + n_sectors) * sector), *links = file + sector, *directory = links + sector;
  static const guint8 start[] = {0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, [24] = 0x3e,
                                 0,    3,    0,    0xfe, 0xff, 9,    0,    6};
  memcpy(file, start, sizeof start);
  const guint32 words[] = {1, 1, 0, 4096, end_of_chain, 0, end_of_chain, 0, 0};
  memset(file + 76, 0xff, 2 * sector - 76);
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
    set_word(file + 44 + 4 * i, words[i]);
  set_word(links, 0xfffffffd);
  for (guint32 i = 1; i < 2 + n_sectors; i++)
    set_word(links + (gsize)4 * i, i == 1 || i == 1 + n_sectors ? end_of_chain : i + 1);
  set_entry(directory, "Root Entry", 5, end_of_chain, 0);
  set_word(directory + 76, 1);
  set_entry(directory + 128, "Workbook", 2, 2, (guint32)(n_sectors * sector));
  memcpy(directory + sector, records, size);
  return g_bytes_new_take(file, (3 + n_sectors) * sector);
}

guint8 *find_in_bytes(guint8 *bytes, gsize size, const char *text) {
  gsize length = strlen(text);

  for (gsize i = 0; i + length <= size; i++) {
    if (memcmp(bytes + i, text, length) == 0)
      return bytes + i;
  }

  g_assert_not_reached();
}
