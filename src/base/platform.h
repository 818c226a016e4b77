/* SPDX-License-Identifier: GPL-3.0-or-later */

/* All that has to be asked of the operating system, because neither C nor GLib offers it. Each system has its
 * own files in platform/, and ".ci/run layers" keeps such calls out of every other file. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

/* The program */

/* @name in the folder of the running program if it exists there, as it does in a build folder; or NULL. */
char *platform_find_beside_program(const char *name);
/* Tells gettext where the translations are: in the build folder, or else where they were installed. */
void platform_bind_translations(const char *domain, const char *installed_folder);
/* A closed pipe or a limit on file size then fails the write, and does not end the program. */
void platform_survive_failed_writes(void);
/* For the calling thread alone, and those that it starts. */
void platform_lower_thread_priority(void);
/* Whether that much more memory could be had at this moment. None is kept. */
gboolean platform_could_allocate(gsize bytes);

/* The command line */

/* Readies the terminal for UTF-8, and returns the arguments to use in place of main()'s @argv. */
char **platform_prepare_command_line(char **argv);
gboolean platform_errors_go_to_terminal(void);
GInputStream *platform_open_standard_input(void);
const char *platform_path_of_standard_input(void);

/* Locales */

/* From here on numbers have a decimal point and no groups, and messages are in English. */
void platform_use_plain_locale(void);
/* Between these two, the C library takes the text of the calling thread to be UTF-8. */
gpointer platform_enter_utf8_locale(void);
void platform_leave_utf8_locale(gpointer entered);

/* Files */

/* Such as /dev/stdout, whose name says nothing of a format. */
gboolean platform_is_device_path(const char *path);
/* Whether a sandbox's portal may have granted @path. It then allows that name and no other. */
gboolean platform_may_be_portal_file(const char *path);
/* Whether both paths lead to one file that exists, and is no device, pipe or folder. */
gboolean platform_is_same_regular_file(const char *path, const char *other);
/* An empty file, which can be opened any number of times, and is gone once the GFile is freed. */
GFile *platform_create_scratch_file(GError **error);

/* A file that replaces another whole, for output-file.h. Those that fail set errno. */

typedef struct PlatformOutput PlatformOutput;

PlatformOutput *platform_output_open(const char *path);
FILE *platform_output_get_stream(const PlatformOutput *self);
/* With links resolved. */
const char *platform_output_get_path(const PlatformOutput *self);
/* Also fails if an earlier write to the stream did. */
gboolean platform_output_commit(PlatformOutput *self);
/* Closes the stream, and discards what was not committed. */
void platform_output_free(PlatformOutput *self);

/* Functions that not every C library has */

/* log |Γ(x)|. Unlike lgamma(), it may be called by several threads at once. */
double platform_log_gamma(double x);
/* As memchr(), from the end. */
const void *platform_find_last_byte(const void *bytes, int wanted, gsize length);
/* As a POSIX shell does, with *, ?, […] and the backslash. Slashes and dots are like any character. */
gboolean platform_matches_wildcards(const char *pattern, const char *text);
