/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the BIOM reader. The input follows the start of a file. */
#include "exercise.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
  char *json = g_strconcat("{\"format\":\"Biological Observation Matrix\",", text, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(json, strlen(json));
  exercise(bytes);
  return 0;
}
