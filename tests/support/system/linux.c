/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/system.h"

#include <locale.h>
#include <sys/resource.h>
#include <sys/wait.h>

gboolean skip_on_windows(const char *reason) {
  return FALSE;
}

const char *linux_or_windows(const char *on_linux, const char *on_windows) {
  return on_linux;
}

int system_run_bash(const char *line, char **out, char **err) {
  g_autofree char *folder = g_path_get_dirname(g_getenv("UNSEEN_CLI"));
  g_autofree char *path = g_strconcat(folder, ":", g_getenv("PATH"), NULL);
  g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "PATH", path, TRUE);
  char *argv[] = {"bash", "-o", "pipefail", "-c", (char *)line, NULL};
  int ending;

  g_assert_true(
      g_spawn_sync(NULL, argv, environment, G_SPAWN_SEARCH_PATH, NULL, NULL, out, err, &ending, NULL));

  return WIFEXITED(ending) ? WEXITSTATUS(ending) : -WTERMSIG(ending);
}

void system_cap_process(guint processor_seconds, gsize bytes) {
  g_assert_no_errno(setrlimit(RLIMIT_CPU, &(struct rlimit){processor_seconds, processor_seconds}));
  if (bytes > 0)
    g_assert_no_errno(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}));
}

/* Compiles the locale into the build folder, since few machines have it installed. */
gboolean system_use_french_numbers(void) {
  g_autofree char *folder = g_test_build_filename(G_TEST_BUILT, "import-locales", NULL);
  g_autofree char *path = g_build_filename(folder, "fr_FR", NULL);
  const char *command[] = {"localedef", "-i", "fr_FR", "-f", "ISO-8859-1", path, NULL};

  g_mkdir_with_parents(folder, 0755);
  if (g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL,
                   NULL, NULL, NULL, NULL))
    g_setenv("LOCPATH", folder, TRUE);

  gboolean is_set = setlocale(LC_NUMERIC, "fr_FR") != NULL;
  /* While it is set, glibc leaks in every newlocale(). */
  g_unsetenv("LOCPATH");

  return is_set;
}
