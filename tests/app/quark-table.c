/* SPDX-License-Identifier: GPL-3.0-or-later */

/* GLib 2.74 drops its first table of quarks on purpose when it outgrows it, which a long window test does.
 * The table is made before main(), by code that no suppression can name, so its address is kept here. */
#include <stddef.h>

#ifdef __SANITIZE_ADDRESS__
enum {
  QUARKS_IN_FIRST_TABLE = 2048
};

static const volatile void *volatile first_table;

/* AddressSanitizer calls this after each allocation. */
void __sanitizer_malloc_hook(const volatile void *block, size_t size);
void __sanitizer_malloc_hook(const volatile void *block, size_t size) {
  if (!first_table && size == QUARKS_IN_FIRST_TABLE * sizeof(char *))
    first_table = block;
}
#endif
