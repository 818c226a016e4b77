/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/scratch.h"

#include "startup.h"
#include "support/system.h"

#include <glib/gstdio.h>
#include <string.h>

typedef struct {
  GTestFunc plain;
  GTestDataFunc with_data;
  gconstpointer data;
} Case;

void scratch_init(int *argc, char ***argv) {
  g_test_init(argc, argv, NULL);
  startup_init();
  g_assert_nonnull(g_getenv("UNSEEN_CLI"));
}

static void run_case(gconstpointer data) {
  const Case *self = data;
  g_autofree char *home = g_get_current_dir(), *folder = g_dir_make_tmp("unseen-test-XXXXXX", NULL);
  g_assert_no_errno(g_chdir(folder));
  if (self->plain)
    self->plain();
  else
    self->with_data(self->data);
  g_assert_no_errno(g_chdir(folder));
  run_expecting(0, "chmod -R u+rwx . && find . -mindepth 1 -delete");
  g_assert_no_errno(g_chdir(home));
  g_assert_no_errno(g_rmdir(folder));
}

void scratch_add_test(const char *path, GTestFunc test) {
  g_test_add_data_func_full(path, g_memdup2(&(Case){.plain = test}, sizeof(Case)), run_case, g_free);
}

void scratch_add_data_test(const char *path, gconstpointer data, GTestDataFunc test) {
  g_test_add_data_func_full(path, g_memdup2(&(Case){NULL, test, data}, sizeof(Case)), run_case, g_free);
}

const char *keep(char *text) {
  g_test_queue_free(text);
  return text;
}

void write_file(const char *path, const char *text) {
  g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL));
}

const char *read_file(const char *path) {
  char *text;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return keep(text);
}

Output run_expecting(int status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *line = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  char *out, *err;
  int ending = system_run_bash(line, &out, &err);
  /* A sanitizer exits with 1, as a refusal does. */
  if (ending != status || g_regex_match_simple("Sanitizer|runtime error|CRITICAL|WARNING", err, 0, 0))
    g_error("%s\nshould end quietly with %d, but ended with %d:\n%s", line, status, ending, err);
  return (Output){keep(out), keep(err)};
}

void assert_contains(const char *text, const char *part) {
  if (!strstr(text, part))
    g_error("“%s” is not in:\n%s", part, text);
}
