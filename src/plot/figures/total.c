/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The simulated law of the species total, with its interval. */
#include "analysis/richness/headline.h"
#include "plot/figures/pieces/histogram.h"

enum {
  FEWEST_BINS = 8,
  MOST_BINS = 60
};

#define LOW_QUANTILE 0.0005
#define HIGH_QUANTILE 0.9995
#define HEADROOM 1.06

static const ColumnSpec columns[] = {
    {.key = "from", .title = N_("From"), .kind = VALUE_FIXED, .digits = 1},
    {.key = "to", .title = N_("To"), .kind = VALUE_FIXED, .digits = 1},
    {.key = "density", .title = N_("Density"), .kind = VALUE_BRIEF, .digits = 3},
    {0},
};

/* A total is N̂ − T, where @law is that of T, and none lies below the number seen. */
static Histogram plan_histogram(const Distribution *law, double total, double seen) {
  return (Histogram){
      .from = distribution_quantile(law, LOW_QUANTILE),
      .to = fmin(distribution_quantile(law, HIGH_QUANTILE), total - seen),
      .bins = (int)CLAMP(2 * cbrt((double)law->count), FEWEST_BINS, MOST_BINS),
      .origin = total,
      .is_mirrored = TRUE,
  };
}

/* Whether the lowest total lies within a quarter of the histogram's width of the number seen. */
static gboolean comes_near_seen(Histogram histogram, double seen) {
  return histogram.origin - histogram.to < seen + (histogram.to - histogram.from) / 4;
}

static void cut_bars_below(Layer *bars, double seen) {
  for (guint i = 0; i < bars->marks->len; i++) {
    Mark *bar = &g_array_index(bars->marks, Mark, i);

    bar->x = fmax(bar->x, seen);
    bar->x2 = fmax(bar->x2, seen);
  }
}

/* The bars were added from the right. */
static ResultTable *tabulate(const Layer *bars) {
  ResultTable *table = result_table_new(columns);

  for (guint i = bars->marks->len; i > 0; i--) {
    const Mark *bar = &g_array_index(bars->marks, Mark, i - 1);
    result_table_put(table, bar->x, bar->x2, bar->y2);
  }

  return table;
}

gboolean build_total_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  const Distribution *law = findings_total_law(findings);
  const Richness *richness = findings_richness(findings);
  Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
  double level = findings->request.settings.level;
  double seen = richness->fit->mass;

  g_autofree char *interval_label = describe_interval(level);
  LayerStyle shade = {.kind = LAYER_BARS, .ink = INK_GREY, .opacity = 0.35, .is_silent = TRUE};
  LayerStyle bar_style = {.kind = LAYER_BARS, .ink = INK_BLUE, .opacity = 0.65};
  LayerStyle stem_style = {.kind = LAYER_STEMS, .ink = INK_RED, .size = 1.6};

  Chart *chart = figure_add_chart(figure, _("Total number of species"), _("Density"));
  Layer *interval = chart_add_layer(chart, shade, interval_label);
  Layer *bars = chart_add_layer(chart, bar_style, _("Simulated totals"));
  Layer *stem = chart_add_layer(chart, stem_style, _("Convex estimate"));

  Histogram histogram = plan_histogram(law, estimate.total, seen);
  double top = histogram.to > histogram.from ? add_histogram(bars, law, histogram) : 0;
  cut_bars_below(bars, seen);

  axis_fix(&chart->y, 0, top > 0 ? HEADROOM * top : 1);
  layer_add(interval, (Mark){estimate.lower, 0, estimate.upper, chart->y.max});
  layer_add(stem, (Mark){estimate.total, 0, estimate.total, chart->y.max});
  if (comes_near_seen(histogram, seen))
    add_rule_at_x(chart, seen, _("Species seen"));

  figure->summary = g_strdup(_("The totals that the limit law finds plausible."));
  figure->answer = headline_with_verdict(richness, level);
  figure->numbers = tabulate(bars);

  return TRUE;
}
