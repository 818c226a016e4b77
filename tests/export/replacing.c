/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An export replaces a file whole, or not at all. */
#include "base/output-file.h"
#include "export/documents/report.h"
#include "export/draws-csv.h"
#include "export/figure-file.h"
#include "export/suites.h"
#include "support/gather.h"
#include "support/scratch.h"
#include "support/system.h"

static void assert_left_whole(const char *path, GError **error) {
  g_assert_error(*error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_error(error);
  g_assert_cmpstr(read_file(path), ==, "old");
  g_assert_cmpstr(run("rm %s && ls -A", path), ==, "");
}

static void test_cancelled(void) {
  write_file("counts.csv", "species,count\na,1\nb,1\nc,2\nd,5\n");
  g_auto(Request) request = small_request("counts.csv", NULL);
  g_autoptr(Findings) findings = gather_parts(&request, NEEDS(MARGINALS), NULL);
  g_autoptr(Figure) figure = build_figure("fit", "counts.csv");
  run_expecting(0, "rm counts.csv");
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_cancellable_cancel(cancellable);
  Progress progress = {cancellable};
  GError *error = NULL;
  for (const char *const *format = file_format_names; *format; format++) {
    const char *path = keep(g_strconcat("out.", *format, NULL));
    write_file(path, "old");
    g_assert_false(figure_save(figure, path, (FigureSize){ONE_COLUMN_MM, 0, 72}, &progress, &error));
    assert_left_whole(path, &error);
  }
  write_file("report.pdf", "old");
  g_assert_false(report_save(findings, (FigureOptions){0}, "report.pdf", FORMAT_PDF, job_new(&progress, 2),
                             NULL, &error));
  assert_left_whole("report.pdf", &error);
  write_file("draws.csv", "old");
  g_assert_false(draws_save_csv(findings_marginals(findings), &request.settings, "draws.csv",
                                job_new(&progress, 2), &error));
  assert_left_whole("draws.csv", &error);
}

static void replace(const char *path, const char *text) {
  g_autoptr(OutputFile) file = output_file_open(path, NULL);
  g_assert_nonnull(file);
  fputs(text, file->stream);
  g_assert_true(output_file_commit(file, NULL));
}

static void test_old_until_commit(void) {
  write_file("out", "old");
  g_autoptr(OutputFile) file = output_file_open("out", NULL);
  fputs("new", file->stream);
  fflush(file->stream);
  g_assert_cmpstr(read_file("out"), ==, "old");
  g_assert_true(output_file_commit(file, NULL));
  g_assert_cmpstr(run("ls -A; cat out"), ==, "out\nnew");
}

static void test_links_and_mode(void) {
  if (skip_on_windows("Wine shows no symbolic links"))
    return;

  run_expecting(
      0, "mkdir real links; echo old >real/a; chmod 640 real/a; ln -s ../real/{a,b} links; ln -s loop loop");
  replace("links/a", "one");
  replace("links/b", "two");
  g_assert_cmpstr(run("cat real/{a,b}; stat -c %%a real/a; readlink links/*"), ==,
                  "onetwo640\n../real/a\n../real/b\n");
  g_autoptr(GError) error = NULL;
  g_assert_null(output_file_open("loop", &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_TOO_MANY_LINKS);
}

/* Root may give a file any group, and others one of their own. */
static void test_group(void) {
  if (skip_on_windows("Wine shows no groups"))
    return;

  const char *group =
      run("touch out; { chgrp 1 out || chgrp $(id -G | awk '{ print $NF }') out; } 2>/dev/null; "
          "chmod 660 out; stat -c '%%g %%a' out");
  replace("out", "new");
  g_assert_cmpstr(run("stat -c '%%g %%a' out"), ==, group);
}

static void test_vanished_folder(void) {
  run_expecting(0, "mkdir gone");
  g_autoptr(OutputFile) file = output_file_open("gone/out", NULL);
  run_expecting(0, "rm -r gone");
  g_autoptr(GError) error = NULL;
  g_assert_false(output_file_commit(file, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
}

void add_replacing_tests(void) {
  scratch_add_test("/export/replacing/cancelled", test_cancelled);
  scratch_add_test("/export/replacing/old-until-commit", test_old_until_commit);
  scratch_add_test("/export/replacing/links-and-mode", test_links_and_mode);
  scratch_add_test("/export/replacing/group", test_group);
  scratch_add_test("/export/replacing/vanished-folder", test_vanished_folder);
}
