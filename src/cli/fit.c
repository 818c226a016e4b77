/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Here @results is a list of Richness: of the chosen sample alone, or of the pooled one and then all the
 * others. */
#include "cli/commands.h"

#include "analysis/comparison/samples-table.h"
#include "analysis/comparison/samples.h"
#include "analysis/richness/forecast-tables.h"
#include "analysis/richness/headline.h"
#include "analysis/richness/richness-tables.h"
#include "base/number-text.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "export/json.h"

#include <glib/gi18n.h>

static void print_headline(const Call *call, const Richness *richness) {
  const Settings *settings = &call->request.settings;

  print_owned_finding(call, headline_answer(richness, settings->level));
  print_owned_finding(call, headline_verdict(richness));
  print_owned_finding(call, headline_forecast(richness, settings));
  print_owned_finding(call, headline_key(richness, settings->level));
  if (richness->fit)
    print_owned_finding(call, convexity_describe(richness->convexity));
  print_owned_finding(call, headline_effort(richness));
}

static void print_tables(const Call *call, const Richness *richness) {
  const Settings *settings = &call->request.settings;
  gboolean has_fit_without_total = richness->fit && !fit_gives_total(richness->fit);
  gboolean has_forecast = !richness->forecast.reason;
  gboolean has_estimates = richness->frequencies->start == 1 && richness->frequencies->observed > 0;

  print_owned_table(call, richness_summary_table(richness));
  if (has_fit_without_total)
    print_owned_table(call, richness_fitted_table(richness));
  if (has_forecast)
    print_owned_table(call, forecast_points_table(&richness->forecast, settings));
  if (has_estimates)
    print_owned_table(call, richness_estimates_table(richness, settings, TRUE));
}

static void print_for_people(const Call *call, const GPtrArray *results) {
  const Richness *first = results->pdata[0];

  print_headline(call, first);
  print_gap(call);

  print_owned_line(call, request_describe(&call->request));
  print_reading(call);

  print_tables(call, first);
  if (results->len > 1)
    print_owned_table(call, richness_samples_table(results, &call->request.settings));
}

static void print_csv(const Call *call, const GPtrArray *results) {
  g_autoptr(ResultTable) table = richness_samples_table(results, &call->request.settings);

  print_table(call, table);
}

static void print_results(const Call *call, const GPtrArray *results) {
  terminal_stop_progress();

  if (call->arguments->wants_json)
    results_json_write_fit(call->out, &call->request, results);
  else if (call->arguments->wants_csv)
    print_csv(call, results);
  else
    print_for_people(call, results);
}

/* Those of the pooled sample in full, and only how many of the others have any. */
static void show_warnings(const Call *call, const GPtrArray *results) {
  const Richness *pooled = results->pdata[0];
  guint n_warned = 0;

  call_show_warnings(call, pooled->warnings);

  for (guint i = 1; i < results->len; i++) {
    const Richness *richness = results->pdata[i];

    if (richness->status != STATUS_OK)
      n_warned++;
  }

  if (n_warned == 0)
    return;

  g_autofree char *message =
      g_strdup_printf(ngettext("%s sample has a warning of its own: see its status.",
                               "%s samples have warnings of their own: see their status.", n_warned),
                      number_count(n_warned).text);
  terminal_warn(message);
}

static void fit_each_sample(Call *call) {
  const Request *request = &call->request;
  g_autoptr(GPtrArray) results = samples_analyse_all(request->dataset, &request->settings, call->job);

  show_warnings(call, results);
  print_results(call, results);
}

static gboolean fit_one_sample(Call *call, GError **error) {
  g_autoptr(Findings) findings = call_gather(call, NEEDS(BOOTSTRAP), error);
  if (!findings)
    return FALSE;

  g_autoptr(GPtrArray) results = g_ptr_array_new();
  g_ptr_array_add(results, (gpointer)findings_richness(findings));
  print_results(call, results);

  return TRUE;
}

gboolean command_fit(Call *call, GError **error) {
  g_return_val_if_fail(call != NULL, FALSE);

  if (!call_load(call, 1, SOURCE_FILE | SOURCE_MODEL, error))
    return FALSE;

  if (!call->arguments->per_sample)
    return fit_one_sample(call, error);

  fit_each_sample(call);

  return TRUE;
}
