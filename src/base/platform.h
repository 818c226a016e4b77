/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What has to be asked of Linux itself. The only other such calls are in output-file.c. */
#pragma once

#include <gio/gio.h>

/* @name in the folder of the running program if it exists there, as it does in a build folder; or NULL. */
char *platform_find_beside_program(const char *name);
/* A path that opens the file of @descriptor again, even one that has no name. */
char *platform_path_of_descriptor(int descriptor);
/* Whether a sandbox's portal may have granted @path. It then allows that name and no other. */
gboolean platform_may_be_portal_file(const char *path);
/* For the calling thread alone, and those that it starts. */
void platform_lower_thread_priority(void);

/* Readies the terminal for UTF-8, and returns the arguments to use in place of main()'s @argv. */
char **platform_prepare_command_line(char **argv);
/* From here on numbers have a decimal point and no groups, and messages are in English. */
void platform_use_plain_locale(void);
gboolean platform_errors_go_to_terminal(void);
GInputStream *platform_open_standard_input(void);
const char *platform_path_of_standard_input(void);
/* Such as /dev/stdout, whose name says nothing of a format. */
gboolean platform_is_device_path(const char *path);

/* log |Γ(x)|. Unlike lgamma(), it may be called by several threads at once. */
double platform_log_gamma(double x);
/* As memchr(), from the end. */
const void *platform_find_last_byte(const void *bytes, int wanted, gsize length);
