/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Microsoft's compound file: a small file system, in which an .xls workbook is one stream. */
#pragma once

#include <glib.h>

#define COMPOUND_FILE_MAGIC "\xd0\xcf\x11\xe0"

/* The stream called @name, or NULL when the file has none or is damaged. It is no larger than @file. */
GBytes *compound_file_read(GBytes *file, const char *name);
