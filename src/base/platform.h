/* SPDX-License-Identifier: GPL-3.0-or-later */

/* All that has to be asked of the operating system, because neither C nor GLib offers it, and all that
 * differs between systems. Each system has a folder in platform/ with a file for each section here, and
 * ".ci/run layers" keeps such calls out of every other file. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>
#include <wchar.h>

/* The program */

/* Comes before any use of Pango or GTK. A closed pipe or a limit on file size then fails the write, and does
 * not end the program, and any thread may draw text. */
void platform_prepare_process(void);
/* @name in the folder of the running program if it exists there, as it does in a build folder; or NULL. */
char *platform_find_beside_program(const char *name);
/* Where a folder of config.h is now, since a copy for Windows runs from anywhere. */
char *platform_locate_installed(const char *folder);
/* Tells gettext where the translations are. */
void platform_bind_translations(const char *domain, const char *folder);
/* For the calling thread alone, and on Linux those that it starts. */
void platform_lower_thread_priority(void);
/* Makes the calling thread round as the main one does. A thread of GLib's needs this before it computes. */
void platform_use_full_precision(void);
/* Whether that much more memory could be had at this moment. None is kept. */
gboolean platform_could_allocate(gsize bytes);
/* log |Γ(x)|. Unlike lgamma(), it may be called by several threads at once. */
double platform_log_gamma(double x);

/* The font for the window in place of @system_font, as Pango names it; or NULL to keep that one. */
char *platform_choose_window_font(const char *system_font);
/* Opens a file in the user's program for its kind. */
void platform_show_file(const char *path, GAppLaunchContext *context, GAsyncReadyCallback done,
                        gpointer data);
gboolean platform_show_file_finish(GAsyncResult *result, GError **error);

/* A name that has one holder among all processes. It is free again when released, or when that process ends
 * in any way. */
typedef struct PlatformClaim PlatformClaim;

/* NULL if it has a holder. @name is short, and has no backslash. */
PlatformClaim *platform_claim(const char *name);
void platform_claim_release(PlatformClaim *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlatformClaim, platform_claim_release)

/* The console */

/* Readies the terminal for UTF-8, and returns the arguments to use in place of main()'s @argv. */
char **platform_prepare_command_line(char **argv);
gboolean platform_errors_go_to_terminal(void);
GInputStream *platform_open_standard_input(void);

/* The shell: commands for people to paste into a POSIX shell, or into PowerShell */

/* @text as one word of a command, in quotes if it needs them. */
char *platform_shell_word(const char *text);
/* The words that start @program, which is one of ours. */
char *platform_shell_program(const char *program);
/* What goes before a command to give it @text as its standard input. */
char *platform_shell_pipe(const char *text);
/* Runs @second only if @first succeeds. */
char *platform_shell_join(const char *first, const char *second);

/* Text */

typedef struct {
  char mark[8];      /* in UTF-8; empty if the locale has no groups */
  const char *sizes; /* as "grouping" of localeconv() */
} DigitGrouping;

DigitGrouping platform_get_digit_grouping(void);
/* From here on numbers have a decimal point and no groups, and messages are in English. */
void platform_use_plain_locale(void);
/* Between these two, the C library takes the text of the calling thread to be UTF-8, if it can. */
gpointer platform_enter_utf8_locale(void);
void platform_leave_utf8_locale(gpointer entered);
/* In UTF-8, or NULL if @text is not Unicode. */
char *platform_text_from_wide(const wchar_t *text);
/* What g_iconv_open() calls the encoding that GNU's iconv calls @name. It may still not know it. */
const char *platform_name_of_encoding(const char *name);
/* A @page of HTML, with a plain <body>, as word processors look for it on the clipboard, where it has the
 * format *@type. */
GBytes *platform_pack_clipboard_html(const char *page, const char **type);
/* As a POSIX shell does, with *, ?, […] and the backslash. Slashes and dots are like any character. */
gboolean platform_matches_wildcards(const char *pattern, const char *text);
/* As memchr(), from the end. */
const void *platform_find_last_byte(const void *bytes, int wanted, gsize length);

/* Files */

/* What these functions call the two streams, on every system. */
#define STANDARD_INPUT_PATH "/dev/stdin"
#define STANDARD_OUTPUT_PATH "/dev/stdout"

/* Such as /dev/stdout, whose name says nothing of a format. */
gboolean platform_is_device_path(const char *path);
/* Whether a sandbox's portal may have granted @path. It then allows that name and no other. */
gboolean platform_may_be_portal_file(const char *path);
/* Whether two absolute paths are spellings of one, which need not exist. */
gboolean platform_is_same_path(const char *path, const char *other);
/* Whether both paths lead to one file that exists, and is no device, pipe or folder. */
gboolean platform_is_same_regular_file(const char *path, const char *other);
/* An empty file, which can be opened any number of times, and is gone once the GFile is freed. */
GFile *platform_create_scratch_file(GError **error);

/* A file that replaces another whole, for output-file.h. Those that fail set errno, to EBUSY if another
 * program holds the file. */

typedef struct PlatformOutput PlatformOutput;

PlatformOutput *platform_output_open(const char *path);
FILE *platform_output_get_stream(const PlatformOutput *self);
/* With links resolved. */
const char *platform_output_get_path(const PlatformOutput *self);
/* Also fails if an earlier write to the stream did. */
gboolean platform_output_commit(PlatformOutput *self);
/* Closes the stream, and discards what was not committed. */
void platform_output_free(PlatformOutput *self);
