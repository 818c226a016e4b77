/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/catalogue.h"

#include "analysis/richness/headline.h"
#include "plot/edits.h"

#include <glib/gi18n.h>

const FigureKind figure_kinds[N_FIGURE_KINDS] = {
    {"fit", N_("Fitted counts"), PART_RICHNESS, 0, build_fit_figure, .speaks_of_total = TRUE},
    {"forecast", N_("Forecast"), PART_FORECAST, 0, build_forecast_figure, .needs_total = TRUE,
     .speaks_of_total = TRUE},
    {"band", N_("Confidence band"), PART_BAND, 0, build_band_figure, .speaks_of_total = TRUE},
    {"total", N_("Law of the total"), PART_TOTAL_LAW, 0, build_total_figure, .needs_total = TRUE,
     .speaks_of_total = TRUE},
    {"certificate", N_("Certificate"), PART_RICHNESS, 0, build_certificate_figure},
    {"mixture", N_("Mixture weights"), PART_PMF, 0, build_mixture_figure},
    {"estimators", N_("Estimators"), PART_RICHNESS, NEEDS(BOOTSTRAP), build_estimators_figure,
     .needs_total = TRUE, .speaks_of_total = TRUE},
    {"samples", N_("Samples"), PART_SAMPLES, 0, build_samples_figure},
    {"accumulation", N_("Accumulation curve"), PART_ACCUMULATION, 0, build_accumulation_figure,
     .needs_total = TRUE, .speaks_of_total = TRUE},
    {"diversity", N_("Diversity"), PART_COMPARISON, 0, build_diversity_figure},
    {"differences", N_("Differences"), PART_COMPARISON, 0, build_differences_figure},
    {"curves", N_("Curves"), PART_CURVES, 0, build_curves_figure},
    {"completeness", N_("Completeness"), PART_CURVES, 0, build_completeness_figure},
    {"similarity", N_("Similarity"), PART_SIMILARITY, 0, build_similarity_figure},
    {"ranks", N_("Ranks"), PART_RANKS, 0, build_ranks_figure},
    {"marginals", N_("Marginals"), PART_MARGINALS, NEEDS(UNSEEN) | NEEDS(PERTURBED) | NEEDS(FINITE),
     build_marginals_figure},
    {"qq", N_("Q–Q plots"), PART_MARGINALS, NEEDS(FINITE), build_qq_figure},
    {"correlations", N_("Correlations"), PART_CORRELATIONS, 0, build_correlations_figure},
    {"blocks", N_("Localization"), PART_MARGINALS, 0, build_blocks_figure},
    {"model", N_("Model"), PART_PMF, 0, build_model_figure},
    {"knots", N_("Knot capture"), PART_KNOTS, 0, build_knots_figure},
    {"convergence", N_("Convergence"), PART_CONVERGENCE, 0, build_convergence_figure},
    {"coverage", N_("Interval coverage"), PART_COVERAGE, 0, build_coverage_figure},
    {"forecast-check", N_("Forecast check"), PART_FORECAST_CHECK, 0, build_forecast_check_figure},
};

const FigureKind *figure_kind_find(const char *name) {
  for (guint i = 0; i < N_FIGURE_KINDS; i++)
    if (g_strcmp0(figure_kinds[i].name, name) == 0)
      return &figure_kinds[i];
  return NULL;
}

const FigureKind *figure_kind_of_study(const char *name) {
  for (const FigureKind *kind = figure_kinds; kind < figure_kinds + N_FIGURE_KINDS; kind++)
    if (part_info(kind->part)->study && g_strcmp0(part_info(kind->part)->study->name, name) == 0)
      return kind;
  return NULL;
}

Parts figure_kind_parts(const FigureKind *self) {
  return 1U << self->part | self->extras;
}

static void add_sentence(GString *text, const char *sentence) {
  if (sentence)
    g_string_append_printf(text, "%s%s", text->len ? " " : "", sentence);
}

/* What is doubtful in the result, then in the file. Takes the caveat that the builder has set, if any. */
static char *collect_caveats(const FigureKind *self, const Findings *findings, char *own) {
  const Dataset *dataset = findings->request.model ? NULL : findings->request.dataset;
  GString *text = g_string_new(own);
  g_free(own);
  gboolean shows_other_samples = self->part == PART_ACCUMULATION && findings->request.n_overlaid > 0;
  if (self->speaks_of_total && !shows_other_samples)
    add_sentence(text, headline_caveat(findings_richness(findings)));
  if (self->part == PART_MARGINALS) {
    g_autofree char *of_draws = marginals_caveat(findings_marginals(findings), &findings->request.settings);
    add_sentence(text, of_draws);
  }
  const Comparison *comparison = self->part == PART_COMPARISON ? findings_comparison(findings) : NULL;
  for (guint i = 0; comparison && i < comparison->warnings->len; i++)
    add_sentence(text, ((const Notice *)comparison->warnings->pdata[i])->message);
  if (dataset && notices_have_warning(dataset->label.notices))
    add_sentence(text, _("The file may have been misread: its reading has a warning."));
  return g_string_free(text, text->len == 0);
}

Figure *figure_kind_build(const FigureKind *self, const Findings *findings, FigureOptions options,
                          GError **error) {
  g_autoptr(Figure) figure = figure_new();
  if (!findings_has(findings, self->part)) {
    reason_fail(REASON_NO_FIT, error);
    return NULL;
  }
  if (!self->build(figure, findings, options, error))
    return NULL;
  figure->caveat = collect_caveats(self, findings, figure->caveat);
  return figure_apply_edits(figure, &options, &findings->request, error) ? g_steal_pointer(&figure) : NULL;
}
