/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Numbers whose lowest byte comes first, at any address. */
#pragma once

#include <glib.h>

static inline guint read_le16(const guint8 *bytes) {
  return bytes[0] | (guint)bytes[1] << 8;
}

static inline guint32 read_le32(const guint8 *bytes) {
  return read_le16(bytes) | read_le16(bytes + 2) << 16;
}

static inline guint64 read_le64(const guint8 *bytes) {
  return read_le32(bytes) | (guint64)read_le32(bytes + 4) << 32;
}
