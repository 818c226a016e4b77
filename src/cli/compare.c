/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/similarity.h"
#include "analysis/comparison/verdict.h"
#include "cli/commands.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "export/json.h"

static void print_for_people(const Call *call, const Findings *findings) {
  const Comparison *comparison = findings_comparison(findings);
  print_owned_finding(call, verdict_richness(comparison));
  print_owned_finding(call, verdict_details(comparison));
  if (comparison->pairs->len == 1 && comparison->has_overlap)
    print_owned_finding(call, verdict_overlap(&comparison_row(comparison, 0)->entrant,
                                              &comparison_row(comparison, 1)->entrant,
                                              &comparison_pair(comparison, 0)->overlap));
  fputc('\n', call->out);
  print_reading(call);
  print_owned_table(call, comparison_rows_table(comparison));
  if (comparison->pairs->len > 0)
    print_owned_table(call, comparison_pairs_table(comparison));
  if (findings_similarity(findings))
    print_owned_table(call, similarity_table(findings_similarity(findings), call->request.settings.index));
}

gboolean command_compare(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  g_autoptr(Findings) findings =
      call_load(call, 1, SOURCE_FILE, error) ? call_gather(call, NEEDS(COMPARISON), error) : NULL;
  if (!findings)
    return FALSE;
  const Comparison *comparison = findings_comparison(findings);
  gboolean is_for_people = !arguments->wants_json && !arguments->wants_csv;
  /* The overlap is left out of a file that does not allow it. */
  if (is_for_people && comparison->pairs->len > 0 &&
      call->request.dataset->samples->len <= MOST_PAIRED_SAMPLES + 1)
    findings_gather(findings, NEEDS(SIMILARITY), call->job, NULL, NULL, NULL);
  terminal_stop_progress();
  if (arguments->wants_json) {
    results_json_write_comparison(call->out, findings);
  } else if (arguments->wants_csv) {
    g_autoptr(ResultTable) table = comparison_rows_table(comparison);
    print_table(call, table);
  } else {
    print_for_people(call, findings);
  }
  return TRUE;
}
