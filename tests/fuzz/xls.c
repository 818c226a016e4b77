/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the .xls reader. A compound file is read as it is, and any other input is the stream of its records.
 */
#include "../import/workbook.h"
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = size == 0 || data[0] == 0xd0 ? g_bytes_new(data, size) : xls_pack(data, size);
  exercise(bytes);
  return 0;
}
