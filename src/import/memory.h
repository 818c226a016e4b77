/* SPDX-License-Identifier: GPL-3.0-or-later */

/* GLib ends the program when memory runs out, so the importer asks before it grows, and refuses the file. */
#pragma once

#include <glib.h>

/* Whether @bytes more can be had, with enough left over to finish or to say why not. */
gboolean memory_has_room(gsize bytes);
/* Sets an IMPORT_ERROR_LIMIT and returns FALSE. */
gboolean memory_refuse(GError **error);

static inline gboolean memory_check(gsize bytes, GError **error) {
  if (!memory_has_room(bytes))
    return memory_refuse(error);

  return TRUE;
}

/* Before one more element is added. An array doubles, so a check now and then covers it. */
static inline gboolean memory_check_array(GArray *array, GError **error) {
  enum {
    ELEMENTS_BETWEEN_CHECKS = 4096
  };

  if ((array->len + 1) % ELEMENTS_BETWEEN_CHECKS != 0)
    return TRUE;

  return memory_check((gsize)array->len * g_array_get_element_size(array), error);
}
