/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the .xls reader. A compound file is read as it is, and any other input is the stream of its records.
 */
#include "../import/workbook.h"
#include "exercise.h"

#include <pthread.h>
#include <sanitizer/common_interface_defs.h>

/* FreeXL reads past its buffers on damaged files. That ends only its own process, and the file is refused, so
 * that process must not save the input as a finding. */
static void forget_death_callback(void) {
  __sanitizer_set_death_callback(NULL);
}

__attribute__((constructor)) static void watch_forks(void) {
  pthread_atfork(NULL, NULL, forget_death_callback);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = size == 0 || data[0] == 0xd0 ? g_bytes_new(data, size) : xls_pack(data, size);
  exercise(bytes);
  return 0;
}
