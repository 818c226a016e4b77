/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The list of a workbook's sheets, in which the hidden ones come last. */
#pragma once

#include "import/cells/container.h"

/* Returns the index that the sheet got. @name need not be valid UTF-8. */
static inline guint sheet_list_add(Unpacking *file, const char *name, gboolean is_hidden) {
  guint index = is_hidden ? file->sheets->len : file->sheets->len - file->n_hidden;

  g_ptr_array_insert(file->sheets, (int)index, g_utf8_make_valid(name, -1));
  if (is_hidden)
    file->n_hidden++;

  return index;
}
