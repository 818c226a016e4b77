/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/gather.h"

void read_into_request(Request *request, Source *source, const ReadingOptions *options) {
  g_autoptr(Input) input = input_open(source, options, NULL, NULL, NULL);
  g_assert_nonnull(input);
  g_assert_no_error(input->refusal);

  g_clear_pointer(&request->dataset, dataset_unref);
  g_clear_pointer(&request->input, input_unref);
  request->dataset = dataset_ref(input->dataset);
  request->input = g_steal_pointer(&input);
  request->unref_input = input_unref;
}

Request small_request(const char *source, const char *start) {
  Request request = {.settings = settings_default()};
  Settings *settings = &request.settings;
  settings->draws = 200;
  settings->classes = 4;
  settings->study = (StudySizes){{20, 40}};
  settings->replications = 3;
  settings->samples = settings->reference_draws = 20;
  if (!g_file_test(source, G_FILE_TEST_EXISTS)) {
    request.model = g_strdup(source);
    request.hides_zeros = g_strcmp0(start, "1") == 0;
    return request;
  }
  g_autoptr(GFile) file = g_file_new_for_path(source);
  g_autoptr(Source) bytes = source_new_for_file(file);
  ReadingOptions options = {0};
  if (start)
    g_assert_true(reading_options_parse(&options, "start", start, NULL));
  read_into_request(&request, bytes, &options);
  reading_options_clear(&options);
  return request;
}

Findings *gather_parts(const Request *request, Parts parts, GError **error) {
  g_autoptr(Findings) findings = findings_new(request);
  return findings_gather(findings, parts, job_new(NULL, 2), NULL, NULL, error) ? g_steal_pointer(&findings)
                                                                               : NULL;
}

Figure *build_figure(const char *name, const char *source) {
  const FigureKind *kind = figure_kind_find(name);
  g_auto(Request) request = small_request(source, NULL);
  g_autoptr(Findings) findings = gather_parts(&request, figure_kind_parts(kind), NULL);
  g_assert_nonnull(findings);
  Figure *figure = figure_kind_build(kind, findings, (FigureOptions){0}, NULL);
  g_assert_nonnull(figure);
  return figure;
}
