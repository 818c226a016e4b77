/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The command line shown for a figure gives that figure's numbers. */
#include "export/command-line.h"
#include "export/figure-file.h"
#include "export/saved-analysis.h"
#include "export/suites.h"
#include "export/table-text.h"
#include "support/gather.h"
#include "support/scratch.h"
#include "support/study.h"
#include "support/system.h"

#include <string.h>

#define NO_POWERSHELL "The commands are for PowerShell, which Wine lacks"

static void assert_replays(const Request *request, FigureOptions options) {
  guint replayed = 0;
  for (const FigureKind *kind = figure_kinds; kind < figure_kinds + N_FIGURE_KINDS; kind++) {
    g_autoptr(Findings) findings = gather_parts(request, figure_kind_parts(kind), NULL);
    FigureOptions for_csv = figure_options_for_format(options, FORMAT_CSV);
    g_autoptr(Figure) figure = findings ? figure_kind_build(kind, findings, for_csv, NULL) : NULL;
    if (!figure)
      continue;
    const char *line = keep(command_line_for_figure(kind, findings, options));
    g_test_message("%s", line);
    g_assert_true(g_str_has_suffix(line, ".pdf"));
    run_expecting(0, "%.*scsv", (int)strlen(line) - 3, line);
    g_assert_cmpstr(run("cat %s.csv", kind->name), ==, keep(table_to_csv(figure->numbers)));
    replayed++;
  }
  g_assert_cmpuint(replayed, >=, 12);
}

static void change_settings(Settings *settings) {
  settings->level = 2.0 / 3;
  settings->seed = 77;
  settings->bootstrap = 30;
  settings->process = 1;
  settings->finite_size = 25;
  settings->model_size = 90;
}

static void test_file(void) {
  if (skip_on_windows(NO_POWERSHELL))
    return;

  const char *path = "it's $HOME; *.csv";
  write_file(path, "species,north,-o 'south'\na,1,1\nb,1,1\nc,0,1\nd,0,1\ne,1,2\nf,2,2\ng,2,3\nh,9,7\n");
  g_auto(Request) request = small_request(path, "1");
  change_settings(&request.settings);
  request.settings.cutoff = 5;
  request.sample = 2;
  request.overlaid[request.n_overlaid++] = 1;
  request.overlaid[request.n_overlaid++] = 0;
  assert_replays(&request, (FigureOptions){{[EDIT_Y_SCALE] = "log", [EDIT_CLASS] = "2"}});
}

static void test_several_files(void) {
  if (skip_on_windows(NO_POWERSHELL))
    return;

  write_file("it's north.csv", "species,count\na,1\nb,1\nc,1\nd,2\ne,3\nf,9\n");
  write_file("south.csv", "count,species\n1,a\n1,g\n1,h\n2,i\n2,e\n7,f\n");
  g_autoptr(GFile) north = g_file_new_for_path("it's north.csv");
  g_autoptr(GFile) south = g_file_new_for_path("south.csv");
  g_autoptr(Source) both = source_new_for_files((GFile *[]){north, south}, 2);

  g_auto(Request) request = small_request("south.csv", "1");
  read_into_request(&request, both, &(ReadingOptions){{[OPTION_IN] = "south:correct=7:1=5"}});
  change_settings(&request.settings);
  request.sample = 2;
  assert_replays(&request, (FigureOptions){0});
}

static void test_study(void) {
  if (skip_on_windows(NO_POWERSHELL))
    return;

  g_auto(Request) request = study_request(12, "period,elevation", "site");

  request.settings.fits_curve = TRUE;
  request.settings.responses = g_intern_string("q1,individuals");
  assert_replays(&request, (FigureOptions){{[EDIT_RENAME] = "after=logged"}});
  assert_contains(read_file("effects.csv"), "q1,period,logged,");
}

static void test_name_that_is_not_utf8(void) {
  if (skip_on_windows("Every name of a file is Unicode there"))
    return;

  const char *path = "l'\xe9t\xe9\\\n.csv";
  write_file(path, "species,count\na,1\nb,1\nc,2\nd,5\n");
  g_auto(Request) request = small_request(path, NULL);
  g_autoptr(Findings) findings = gather_parts(&request, NEEDS(RICHNESS), NULL);
  const char *line = keep(g_string_free(command_line_for("fit", findings, NEEDS(RICHNESS)), FALSE));
  g_assert_true(g_utf8_validate(line, -1, NULL));
  assert_contains(run("%s", line), "4 species seen");
  assert_contains(run("unseen-cli report l*.csv --draws 50 -o out.pdf && pdftotext out.pdf -"),
                  "\\351t\\351");
}

static void test_model(gconstpointer start) {
  if (skip_on_windows(NO_POWERSHELL))
    return;

  g_auto(Request) request = small_request("2:1,5:1,9:3", start);
  change_settings(&request.settings);
  request.settings.solver = SOLVER_DYKSTRA;
  assert_replays(&request, (FigureOptions){0});
}

/* The file's own choices, all taken back here, must not show through. */
static void test_saved_analysis(void) {
  if (skip_on_windows(NO_POWERSHELL))
    return;

  run_expecting(0, "cp \"$G_TEST_SRCDIR\"/export/fixtures/format-1.unseen 'my plots.unseen'");
  g_autoptr(GFile) file = g_file_new_for_path("my plots.unseen");
  g_autoptr(Source) source = source_new_for_file(file);
  g_auto(SavedAnalysis) saved = {0};
  g_assert_true(saved_analysis_read(&saved, source, NULL, NULL));
  g_auto(Request) request = small_request("p1", NULL);
  g_clear_pointer(&request.model, g_free);
  request.settings.bootstrap = 20;
  read_into_request(&request, saved.source, &(ReadingOptions){{[OPTION_CORRECT] = "5:2=3"}});
  assert_replays(&request, (FigureOptions){{[EDIT_TITLE] = "It's mine"}});
  g_autoptr(Findings) findings = gather_parts(&request, NEEDS(RICHNESS), NULL);
  const char *line = keep(
      command_line_for_figure(figure_kind_find("fit"), findings, (FigureOptions){{[EDIT_TITLE] = "Mine"}}));
  assert_contains(line, "/my plots.unseen'");
  assert_contains(line, "--title Mine");
  g_assert_null(command_line_advice(findings));
}

static void test_data_in_no_file(void) {
  if (skip_on_windows(NO_POWERSHELL))
    return;

  static const char header[] = "species,count\n";
  g_autoptr(GBytes) bytes = g_bytes_new_static(header, strlen(header));
  g_autoptr(Source) source = source_new_for_bytes(bytes, "Untitled");
  source->is_typed = TRUE;
  const ReadingOptions typed = {{[OPTION_CORRECT] = "2:1=a;2:2=1;3:1=b;3:2=1;4:1=c;4:2=2;5:1=d;5:2=5"}};
  g_auto(Request) request = {.settings = settings_default()};
  read_into_request(&request, source, &typed);
  g_autoptr(Findings) findings = gather_parts(&request, NEEDS(RICHNESS), NULL);
  assert_contains(
      run("%s", keep(command_line_for_figure(figure_kind_find("fit"), findings, (FigureOptions){0}))),
      "4 species seen");
  g_assert_null(command_line_advice(findings));
  source->is_typed = FALSE;
  assert_contains(command_line_advice(findings), "Save the analysis");
}

void add_replay_tests(void) {
  scratch_add_test("/export/replay/several-files", test_several_files);
  scratch_add_test("/export/replay/study", test_study);
  scratch_add_test("/export/replay/saved-analysis", test_saved_analysis);
  scratch_add_test("/export/replay/data-in-no-file", test_data_in_no_file);
  scratch_add_test("/export/replay/file", test_file);
  scratch_add_test("/export/replay/name-that-is-not-utf8", test_name_that_is_not_utf8);
  scratch_add_data_test("/export/replay/model", "0", test_model);
  scratch_add_data_test("/export/replay/model-with-hidden-zeros", "1", test_model);
}
