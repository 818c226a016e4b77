/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What has to be asked of Linux itself. The only other such calls are in output-file.c. */
#pragma once

#include <glib.h>

/* @name in the folder of the running program if it exists there, as it does in a build folder; or NULL. */
char *platform_find_beside_program(const char *name);
/* A path that opens the file of @descriptor again, even one that has no name. */
char *platform_path_of_descriptor(int descriptor);
/* Whether a sandbox's portal may have granted @path. It then allows that name and no other. */
gboolean platform_may_be_portal_file(const char *path);
/* For the calling thread alone, and those that it starts. */
void platform_lower_thread_priority(void);
