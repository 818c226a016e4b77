/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/system.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <windows.h>

/* Wine's way to run a program of Linux and wait for its status. */
typedef LONG WINAPI SpawnOnLinux(char *const argv[], int waits);
typedef char *CDECL FindLinuxPath(const wchar_t *path);

static gpointer find_in_wine(const char *module, const char *function) {
  gpointer found = (gpointer)GetProcAddress(GetModuleHandleA(module), function);

  g_assert_nonnull(found);
  return found;
}

static char *linux_path_of(const char *path) {
  FindLinuxPath *find = find_in_wine("kernel32", "wine_get_unix_file_name");
  g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
  char *found = find(wide);
  char *copy = g_strdup(found);

  HeapFree(GetProcessHeap(), 0, found);
  return copy;
}

static char *take_file(const char *folder, const char *name) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  char *text;

  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_assert_no_errno(g_remove(path));

  return text;
}

gboolean skip_on_windows(const char *reason) {
  g_test_skip_printf("Not on Windows: %s", reason);
  return TRUE;
}

const char *linux_or_windows(const char *on_linux, const char *on_windows) {
  return on_windows;
}

/* The shell is that of Linux, and $UNSEEN_CLI takes it back into Wine. */
int system_run_bash(const char *line, char **out, char **err) {
  static const char launcher[] = "cd -P \"$1\" && PATH=${UNSEEN_CLI%/*}:$PATH "
                                 "bash -o pipefail -c \"$3\" </dev/null >\"$2/out\" 2>\"$2/err\"";

  g_autofree char *outputs = g_dir_make_tmp("unseen-outputs-XXXXXX", NULL);
  g_autofree char *linux_outputs = linux_path_of(outputs);
  g_autofree char *linux_folder = linux_path_of(".");
  char *argv[] = {"bash", "-c", (char *)launcher, "bash", linux_folder, linux_outputs, (char *)line, NULL};
  SpawnOnLinux *spawn = find_in_wine("ntdll", "__wine_unix_spawnvp");

  int status = spawn(argv, TRUE);
  *out = take_file(outputs, "out");
  *err = take_file(outputs, "err");
  g_assert_no_errno(g_rmdir(outputs));

  return status;
}

void system_cap_process(guint processor_seconds, gsize bytes) {
}

gboolean system_use_french_numbers(void) {
  return setlocale(LC_NUMERIC, "French_France.1252") != NULL;
}
