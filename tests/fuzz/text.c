/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the text reader, and all that follows it. */
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  exercise(bytes);
  return 0;
}
