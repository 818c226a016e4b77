/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the workbook reader. A zip file is read as it is. Checksums stop most changes to one, so any other
 * input is packed first: its lines are the sheet, the strings, the styles, the workbook and a second sheet.
 */
#include "../import/workbook.h"
#include "exercise.h"

enum {
  N_PARTS = 5
};

static GBytes *pack_lines(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup((const char *)data, size);
  g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", N_PARTS);
  const char *parts[N_PARTS] = {NULL};
  for (guint i = 0; lines[i]; i++)
    parts[i] = *lines[i] ? lines[i] : NULL;
  return workbook_pack(&(WorkbookParts){{parts[0], parts[4]}, parts[1], parts[2], parts[3]});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  gboolean is_zip = size >= 2 && data[0] == 'P' && data[1] == 'K';
  g_autoptr(GBytes) bytes = is_zip ? g_bytes_new(data, size) : pack_lines(data, size);
  exercise(bytes);
  return 0;
}
