/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <gio/gunixinputstream.h>
#include <locale.h>
#include <math.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  EXTRA_NICENESS = 10,
  HIGHEST_NICENESS = 19
};

char *platform_find_beside_program(const char *name) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
  g_autofree char *path = folder ? g_build_filename(folder, name, NULL) : NULL;
  return path && g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

char *platform_path_of_descriptor(int descriptor) {
  return g_strdup_printf("/proc/self/fd/%d", descriptor);
}

gboolean platform_may_be_portal_file(const char *path) {
  g_autofree char *documents = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);
  return g_str_has_prefix(path, documents) || g_pattern_match_simple("/run/*/doc/*", path) ||
         g_getenv("FLATPAK_ID") || g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS);
}

void platform_lower_thread_priority(void) {
  int usual = getpriority(PRIO_PROCESS, (id_t)getpid());
  setpriority(PRIO_PROCESS, (id_t)gettid(), MIN(usual + EXTRA_NICENESS, HIGHEST_NICENESS));
}

char **platform_prepare_command_line(char **argv) {
  gboolean is_utf8 = g_get_charset(NULL);
  if (!is_utf8)
    setlocale(LC_CTYPE, "C.UTF-8");

  return argv;
}

void platform_use_plain_locale(void) {
  setlocale(LC_NUMERIC, "C");
  setlocale(LC_MESSAGES, "C");
}

gboolean platform_errors_go_to_terminal(void) {
  return isatty(STDERR_FILENO);
}

GInputStream *platform_open_standard_input(void) {
  return g_unix_input_stream_new(STDIN_FILENO, FALSE);
}

const char *platform_path_of_standard_input(void) {
  return "/dev/stdin";
}

gboolean platform_is_device_path(const char *path) {
  return g_str_has_prefix(path, "/dev/");
}

double platform_log_gamma(double x) {
  int sign;
  return lgamma_r(x, &sign);
}

const void *platform_find_last_byte(const void *bytes, int wanted, gsize length) {
  return memrchr(bytes, wanted, length);
}
