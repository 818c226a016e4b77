/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the OpenDocument reader. The input is the XML of the sheets. */
#include "../import/workbook.h"
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
  g_autoptr(GBytes) bytes = ods_pack(text);
  exercise(bytes);
  return 0;
}
