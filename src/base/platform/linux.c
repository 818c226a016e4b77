/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <fnmatch.h>
#include <gio/gunixinputstream.h>
#include <libintl.h>
#include <locale.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  EXTRA_NICENESS = 10,
  HIGHEST_NICENESS = 19
};

char *platform_find_beside_program(const char *name) {
  g_return_val_if_fail(name != NULL, NULL);

  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  if (!program)
    return NULL;

  g_autofree char *folder = g_path_get_dirname(program);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return NULL;

  return g_steal_pointer(&path);
}

void platform_bind_translations(const char *domain, const char *installed_folder) {
  g_autofree char *built_folder = platform_find_beside_program("po");

  bindtextdomain(domain, built_folder ? built_folder : installed_folder);
}

void platform_survive_failed_writes(void) {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

void platform_lower_thread_priority(void) {
  int usual = getpriority(PRIO_PROCESS, (id_t)getpid());

  setpriority(PRIO_PROCESS, (id_t)gettid(), MIN(usual + EXTRA_NICENESS, HIGHEST_NICENESS));
}

/* The block is never touched, so it costs only address space. A debugging malloc() would fill it. */
gboolean platform_could_allocate(gsize bytes) {
  void *block = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED)
    return FALSE;

  return munmap(block, bytes) == 0;
}

char **platform_prepare_command_line(char **argv) {
  gboolean is_utf8 = g_get_charset(NULL);

  if (!is_utf8)
    setlocale(LC_CTYPE, "C.UTF-8");

  return argv;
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

void platform_use_plain_locale(void) {
  setlocale(LC_NUMERIC, "C");
  setlocale(LC_MESSAGES, "C");
}

/* Returns the locale to go back to, or NULL if the system has no C.UTF-8. */
gpointer platform_enter_utf8_locale(void) {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
  if (!utf8)
    return NULL;

  return uselocale(utf8);
}

void platform_leave_utf8_locale(gpointer entered) {
  if (!entered)
    return;

  locale_t utf8 = uselocale(entered);
  freelocale(utf8);
}

gboolean platform_is_device_path(const char *path) {
  g_return_val_if_fail(path != NULL, FALSE);

  return g_str_has_prefix(path, "/dev/");
}

gboolean platform_may_be_portal_file(const char *path) {
  g_return_val_if_fail(path != NULL, FALSE);

  g_autofree char *documents = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);
  gboolean is_in_portal = g_str_has_prefix(path, documents) || g_pattern_match_simple("/run/*/doc/*", path);
  gboolean runs_in_flatpak = g_getenv("FLATPAK_ID") || g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS);

  return is_in_portal || runs_in_flatpak;
}

double platform_log_gamma(double x) {
  int sign;

  return lgamma_r(x, &sign);
}

const void *platform_find_last_byte(const void *bytes, int wanted, gsize length) {
  return memrchr(bytes, wanted, length);
}

gboolean platform_matches_wildcards(const char *pattern, const char *text) {
  return fnmatch(pattern, text, 0) == 0;
}
