/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Microsoft's compound file: a small file system, in which an .xls workbook is one stream. */
#pragma once

#include <glib.h>

#define COMPOUND_FILE_MAGIC "\xd0\xcf\x11\xe0"

/* The stream called @name, or NULL when the file has none or is damaged. It is no larger than @file. */
GBytes *compound_file_read(GBytes *file, const char *name);

static inline guint read_le16(const guint8 *bytes) {
  return bytes[0] | (guint)bytes[1] << 8;
}

static inline guint32 read_le32(const guint8 *bytes) {
  return read_le16(bytes) | read_le16(bytes + 2) << 16;
}
