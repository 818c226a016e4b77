/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/samples-table.h"
#include "analysis/comparison/samples.h"
#include "analysis/richness/forecast-tables.h"
#include "analysis/richness/headline.h"
#include "analysis/richness/richness-tables.h"
#include "cli/commands.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "export/json.h"

#include <glib/gi18n.h>

static void print_for_people(const Call *call, const GPtrArray *results) {
  const Richness *richness = results->pdata[0];
  const Request *request = &call->request;
  print_owned_finding(call, headline_answer(richness, request->settings.level));
  print_owned_finding(call, headline_verdict(richness));
  print_owned_finding(call, headline_forecast(richness, &request->settings));
  print_owned_finding(call, headline_key(richness, request->settings.level));
  if (richness->fit)
    print_owned_finding(call, convexity_describe(richness->convexity));
  print_owned_finding(call, headline_effort(richness));
  fputc('\n', call->out);
  print_owned_line(call, request_describe(request));
  print_reading(call);
  print_owned_table(call, richness_summary_table(richness));
  if (richness->fit && !fit_gives_total(richness->fit))
    print_owned_table(call, richness_fitted_table(richness));
  if (!richness->forecast.reason)
    print_owned_table(call, forecast_points_table(&richness->forecast, &request->settings));
  if (richness->frequencies->start == 1 && richness->frequencies->observed > 0)
    print_owned_table(call, richness_estimates_table(richness, &request->settings));
  if (results->len > 1)
    print_owned_table(call, richness_samples_table(results, &request->settings));
}

static GPtrArray *analyse_each_sample(Call *call) {
  GPtrArray *results = samples_analyse_all(call->request.dataset, &call->request.settings, call->job);
  guint warned = 0;
  for (guint i = 1; i < results->len; i++)
    warned += ((const Richness *)results->pdata[i])->status != STATUS_OK;
  terminal_show_warnings(((const Richness *)results->pdata[0])->warnings);
  g_autofree char *message =
      g_strdup_printf(ngettext("%'u sample has a warning of its own: see its status.",
                               "%'u samples have warnings of their own: see their status.", warned),
                      warned);
  if (warned > 0)
    terminal_warn(message);
  return results;
}

gboolean command_fit(Call *call, GError **error) {
  if (!call_load(call, 1, SOURCE_FILE | SOURCE_MODEL, error))
    return FALSE;
  g_autoptr(GPtrArray) results = NULL;
  g_autoptr(Findings) findings = NULL;
  if (call->arguments->per_sample) {
    results = analyse_each_sample(call);
  } else {
    findings = call_gather(call, NEEDS(BOOTSTRAP), error);
    if (!findings)
      return FALSE;
    results = g_ptr_array_new();
    g_ptr_array_add(results, (gpointer)findings_richness(findings));
  }
  terminal_stop_progress();
  if (call->arguments->wants_json) {
    results_json_write_fit(call->out, &call->request, results);
  } else if (call->arguments->wants_csv) {
    g_autoptr(ResultTable) table = richness_samples_table(results, &call->request.settings);
    print_table(call, table);
  } else {
    print_for_people(call, results);
  }
  return TRUE;
}
