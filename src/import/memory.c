/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/memory.h"

#include "base/platform.h"
#include "import/import-error.h"

#include <glib/gi18n.h>

/* For all that is too small to ask about: a copy of the longest row, or the growth between two checks. */
#define RESERVE_BYTES ((gsize)48 << 20)

gboolean memory_has_room(gsize bytes) {
  return platform_could_allocate(bytes + RESERVE_BYTES);
}

gboolean memory_refuse(GError **error) {
  return import_refuse(
      error, IMPORT_ERROR_LIMIT, "%s",
      _("The table is past the limit of the memory that is available. Remove the columns that "
        "are not needed, or sum the counts by species."));
}
