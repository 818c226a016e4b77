/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The paths of the files in a zip archive. They have slashes on every system, so GLib's functions for the
 * names of files will not do. */
#pragma once

#include <glib.h>

/* "sheet.xml" of "xl/sheet.xml". It points into @path. */
const char *zip_path_name(const char *path);
/* The path that @reference means when it stands in the file at @referrer. One that starts with a slash is
 * taken from the top of the archive, and none leads out of it. */
char *zip_path_resolve(const char *referrer, const char *reference);
