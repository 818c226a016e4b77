/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes archives, Darwin Core ones too. A zip or gzip file is read as it is. Any other input is packed
 * first: form feeds part it into a meta.xml and two tables. */
#include "../import/workbook.h"
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
  g_auto(GStrv) parts = g_strsplit(text, "\f", 3);
  ZipPart members[] = {{"meta.xml"}, {"a.txt"}, {"b.txt"}, {NULL}};
  for (guint i = 0; parts[i]; i++)
    members[i].data = parts[i];
  gboolean is_packed = g_str_has_prefix(text, "PK") || *text == 0x1f;
  g_autoptr(GBytes) bytes = is_packed ? g_bytes_new(data, size) : zip_pack(members);
  exercise(bytes);
  return 0;
}
