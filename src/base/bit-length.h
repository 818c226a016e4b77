/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* How many binary digits @number has; 0 has one. g_bit_storage() takes a long, which may have 32 bits. */
static inline guint bit_length(guint64 number) {
  return 64 - (guint)__builtin_clzll(number | 1);
}
