/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The observed frequencies, the convex fit, and the unseen class at 0. */
#include "analysis/richness/headline.h"
#include "analysis/richness/richness-tables.h"
#include "plot/figures/shared.h"

enum {
  /* A longer run of classes is cut, since the total rests on the first ones. */
  MOST_CLASSES = 40,
  CLASSES_WHEN_CUT = 25
};

static gboolean asks_for_tail(const FigureOptions *options) {
  return options->texts[EDIT_X_RANGE] || figure_options_choice(options, EDIT_X_SCALE) == AXIS_LOGARITHMIC ||
         figure_options_choice(options, EDIT_Y_SCALE) == AXIS_LOGARITHMIC;
}

static void add_unseen(Chart *chart, const Richness *richness, double level) {
  Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
  double seen = richness->fit->mass;
  const char *label = richness->status == STATUS_LOWER_BOUND  ? _("Unseen, likely too few")
                      : richness->status >= STATUS_NOT_CONVEX ? _("Unseen, not reliable")
                                                              : _("Unseen, estimated");
  g_autofree char *interval = g_strdup_printf(_("%s interval"), number_percent(level).text);
  add_class_bar(
      chart_add_layer(chart, (LayerStyle){LAYER_BARS, INK_RED, .opacity = 0.35, .is_outlined = TRUE}, label),
      0, estimate.total - seen);
  layer_add(chart_add_layer(chart, (LayerStyle){.kind = LAYER_INTERVALS}, interval),
            (Mark){0, estimate.lower - seen, 0, estimate.upper - seen});
}

static void summarise(Figure *figure, const Richness *richness, double level) {
  g_autofree char *answer = headline_with_verdict(richness, level);
  /* A model's sample counts no species, and its first sentence heads the Laboratory page. */
  if (richness->frequencies->start == 0) {
    figure->summary =
        g_strjoin(" ", answer, _("Bars show the count in each class, and the line is the convex fit."), NULL);
    return;
  }
  figure->summary = g_strdup(
      richness->frequencies->kind == DATA_INCIDENCE
          ? _("Bars show how many were found in one unit, two units and so on, and the line is the convex "
              "fit.")
          : _("Bars show how many were seen once, twice and so on, and the line is the convex fit."));
  figure->answer = g_steal_pointer(&answer);
}

static void add_observed(Chart *chart, const Richness *richness) {
  const Frequencies *frequencies = richness->frequencies;
  const ConvexPmf *fit = richness->fit;
  g_autofree char *open =
      g_strdup_printf(frequencies->kind == DATA_INCIDENCE ? _("In %lld units or more, not fitted")
                                                          : _("Seen %lld times or more, not fitted"),
                      (long long)frequencies->open_from);
  Layer *inside = chart_add_layer(chart, (LayerStyle){.kind = LAYER_BARS, .ink = INK_GREY}, _("Observed"));
  LayerStyle pale = {LAYER_BARS, INK_GREY, .opacity = 0.2, .size = 0.6, .is_outlined = TRUE};
  Layer *outside = chart_add_layer(chart, pale, _("Observed, not fitted")),
        *lumped = chart_add_layer(chart, pale, open);
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    gint64 at = frequencies->classes[i].abundance;
    gboolean is_fitted = at >= convex_pmf_first(fit) && (!fit->bounded || at <= convex_pmf_last(fit));
    add_class_bar(is_fitted                                  ? inside
                  : frequencies_is_exact_at(frequencies, at) ? outside
                                                             : lumped,
                  (double)at, (double)frequencies->classes[i].species);
  }
}

gboolean build_fit_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  const Richness *richness = findings_richness(findings);
  const ConvexPmf *fit = richness->fit, *truth = findings_truth(findings);
  if (!fit)
    return reason_fail(richness->problem, error);
  const Frequencies *frequencies = richness->frequencies;
  gint64 largest = frequencies_largest(frequencies), tallest = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++)
    tallest = MAX(tallest, frequencies->classes[i].species);
  gint64 last = MAX(MAX(largest, MIN(convex_pmf_last(fit), largest + 3)),
                    truth ? MIN(convex_pmf_last(truth), 3 * largest + 3) : 0);
  gint64 before_fit = MAX(convex_pmf_first(fit) - 1, 0);
  gboolean is_cut = last - before_fit > MOST_CLASSES && !asks_for_tail(&options);
  last = is_cut ? before_fit + CLASSES_WHEN_CUT : last;
  double from = 0, to = (double)last;
  figure_options_range(&options, EDIT_X_RANGE, &from, &to);
  figure->key = to < (double)largest ? describe_beyond(frequencies, (gint64)fmax(to, 0)) : NULL;
  Chart *chart = add_class_chart(figure, findings, fit, 0, last, count_title(fit), options);
  if (is_cut)
    chart->x.max = (double)last + CLASS_OVERHANG;
  choose_scale(&chart->y, figure_options_choice(&options, EDIT_Y_SCALE),
               chart->x.scale != SCALE_LINEAR && tallest > 1000 &&
                   frequencies->classes[frequencies->n_classes - 1].species < tallest / 1000,
               SCALE_LONG_TAIL);
  chart->y.is_whole = tallest > 2;
  add_observed(chart, richness);
  if (truth)
    add_pmf_line(chart, (LayerStyle){LAYER_LINE, INK_TEXT, .dashes = 1, .size = 0.7}, _("Truth"), truth,
                 (double)findings->request.settings.model_size);
  add_pmf_line(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Convex fit"), fit, 1);
  add_knots(chart, _("Knot"), fit, 1);
  if (fit_gives_total(fit))
    add_unseen(chart, richness, findings->request.settings.level);

  summarise(figure, richness, findings->request.settings.level);
  figure->numbers = richness_fitted_table(richness);
  return TRUE;
}
