/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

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
