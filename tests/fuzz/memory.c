/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Stands in for memory_has_room, whose trial block costs more under ASan than reading an input does. */
#include <glib.h>

enum {
  ROOM_BYTES = 256 << 20
};

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker sets the name. */
gboolean __wrap_memory_has_room(gsize bytes);

gboolean __wrap_memory_has_room(gsize bytes) {
  return bytes <= ROOM_BYTES;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
