/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/memory.h"

#include "import/import-error.h"

#include <glib/gi18n.h>
#include <sys/mman.h>

/* For all that is too small to ask about: a copy of the longest row, or the growth between two checks. */
#define RESERVE_BYTES ((gsize)48 << 20)

/* The block is never touched, so it costs only address space. A debugging malloc() would fill it. */
gboolean memory_has_room(gsize bytes) {
  gsize size = bytes + RESERVE_BYTES;
  void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return block != MAP_FAILED && munmap(block, size) == 0;
}

gboolean memory_refuse(GError **error) {
  return import_refuse(
      error, IMPORT_ERROR_LIMIT, "%s",
      _("The table is past the limit of the memory that is available. Remove the columns that "
        "are not needed, or sum the counts by species."));
}
