/* The marginals in the user's units: how many species each class may truly hold, the unseen first. */
#include "plot/figures/shared.h"

enum {
  MOST_PANELS = 12
};
/* The share of the draws that is left out at each end of a histogram. */
#define TAIL_LEFT_OUT 0.001
#define LEAST_DRAWN_ATOM 0.01
/* A smaller gain could be Monte Carlo error. */
#define LEAST_STATED_GAIN 0.05
/* Below this, the ends of an interval get a decimal. */
#define SMALL_COUNT 10.0

/* Its plausible counts are count.fitted − scale × errors. */
typedef struct {
  const Distribution *errors;
  double scale;
  PlausibleCount count;
  double observed; /* NAN for the unseen */
} Panel;

typedef struct {
  Figure *figure;
  const ConvexPmf *fit;
  const Frequencies *frequencies;
  double level;
  gboolean is_enlarged;
} Sheet;

/* The titles are short in every language, since a panel is about 13 letters wide. */
static char *class_title(const Frequencies *frequencies, gint64 class) {
  gulong plural = number_plural((double)class);
  if (frequencies->start == 0)
    return g_strdup_printf(_("Class %s"), number_count(class).text);
  if (frequencies->units > 0)
    return g_strdup_printf(ngettext("In %s unit", "In %s units", plural), number_count(class).text);
  if (class <= 2)
    return g_strdup(class == 1 ? C_("class", "Seen once") : C_("class", "Seen twice"));
  return g_strdup_printf(ngettext("Seen %s time", "Seen %s times", plural), number_count(class).text);
}

/* No count lies below 0. Returns the highest density. */
static double add_bars(Layer *bars, Panel panel, gboolean is_enlarged) {
  double centre = panel.count.fitted / panel.scale, from = distribution_quantile(panel.errors, TAIL_LEFT_OUT),
         to = fmin(distribution_quantile(panel.errors, 1 - TAIL_LEFT_OUT), centre);
  int bins = (int)CLAMP(1.3 * cbrt((double)panel.errors->count), 8, 28) * (is_enlarged ? 2 : 1);
  double top = to > from ? add_histogram(bars, panel.errors, from, to, bins, centre, -1) : 0;
  for (guint i = 0; i < bars->marks->len; i++) {
    Mark *bar = &g_array_index(bars->marks, Mark, i);
    *bar = (Mark){fmax(panel.scale * bar->x, 0), 0, fmax(panel.scale * bar->x2, 0), bar->y2 / panel.scale};
  }
  return top / panel.scale;
}

static void add_panel(const Sheet *self, char *title, Panel panel) {
  Chart *chart = figure_add_chart(self->figure, count_title(self->fit), _("Density"));
  PlausibleCount count = panel.count;
  gboolean is_unseen = isnan(panel.observed);
  int decimals = count.upper < SMALL_COUNT;
  chart->title = title;
  if (!isnan(count.lower))
    chart->remark = g_strdup_printf(_("%s to %s"), number_fixed(count.lower, decimals).text,
                                    number_fixed(count.upper, decimals).text);
  chart->y.is_hidden = !self->is_enlarged;
  chart->x.keeps_margin = TRUE;
  g_autofree char *label = g_strdup_printf(_("%s interval"), number_percent(self->level).text);
  Layer *interval =
      chart_add_layer(chart, (LayerStyle){LAYER_BARS, INK_GREY, .opacity = 0.3, .is_silent = TRUE}, label);
  /* The title of its panel says what the other colour means. */
  LayerStyle style =
      is_unseen ? (LayerStyle){LAYER_BARS, INK_RED, .opacity = 0.75, .is_unlisted = !self->is_enlarged}
                : (LayerStyle){LAYER_BARS, INK_BLUE, .opacity = 0.6};
  Layer *bars = chart_add_layer(chart, style, _("Plausible number"));
  double top = add_bars(bars, panel, self->is_enlarged), atom = distribution_share_zero(panel.errors);
  axis_fix(&chart->y, 0, top > 0 ? 1.06 * top : 1);
  layer_add(interval, (Mark){count.lower, 0, count.upper, chart->y.max});
  if (atom >= LEAST_DRAWN_ATOM)
    layer_add(chart_add_layer(chart, (LayerStyle){LAYER_STEMS, INK_BLUE, .size = 3, .is_silent = TRUE},
                              _("Exactly as fitted")),
              (Mark){count.fitted, 0, count.fitted, atom * chart->y.max});
  if (!is_unseen)
    layer_add(chart_add_layer(chart, (LayerStyle){LAYER_STEMS, INK_TEXT, .size = 1.2}, _("Observed")),
              (Mark){panel.observed, 0, panel.observed, chart->y.max});
  /* A class that is surely empty still needs an axis of counts. */
  axis_include(&chart->x, fmax(count.upper, 1));
}

static void add_class_panel(const Sheet *self, const Marginals *marginals, gsize index) {
  gint64 class = marginals->window->first + (gint64)index;
  add_panel(self, class_title(self->frequencies, class),
            (Panel){&marginals->laws[index], sqrt(self->fit->mass),
                    plausible_count(self->fit, marginals, index, self->level),
                    (double)frequencies_at(self->frequencies, class)});
}

static char *summarise(double gain) {
  const char *panels =
      _("Each panel shows the number that such a sample could hold on average in one class.");
  if (isnan(gain))
    return g_strdup(panels);
  g_autofree char *opening = gain < LEAST_STATED_GAIN
                                 ? g_strdup(_("Intervals are about as wide as from the raw counts."))
                                 : g_strdup_printf(_("Intervals are %s narrower than from the raw counts."),
                                                   number_percent(round(100 * gain) / 100).text);
  return g_strjoin(" ", opening, panels, NULL);
}

/* At most @most, without those at the end that are empty both in the data and in the fit. */
static gsize count_telling_classes(const Sheet *self, const LimitWindow *window, gsize most) {
  gsize count = MIN(window->shown, most);
  for (gint64 last = window->first + (gint64)count - 1;
       count > 1 && convex_pmf_height(self->fit, last) == 0 && frequencies_at(self->frequencies, last) == 0;
       last--)
    count--;
  return count;
}

gboolean build_marginal_counts_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                      GError **error) {
  const Marginals *marginals = findings_marginals(findings);
  const LimitWindow *window = marginals->window;
  const UnseenLaw *unseen = findings_unseen_law(findings);
  if (marginals_draws(marginals) == 0)
    return reason_fail(REASON_NO_DRAWS, error);
  gint64 only;
  Sheet sheet = {figure, findings_pmf(findings), request_sample(&findings->request)->frequencies,
                 findings->request.settings.level, figure_options_class(&options, &only)};
  gboolean shows_unseen = unseen && (!sheet.is_enlarged || only == 0);
  gsize first = 0, count = count_telling_classes(&sheet, window, MOST_PANELS - shows_unseen);
  if (sheet.is_enlarged && shows_unseen) {
    count = 0;
  } else if (sheet.is_enlarged) {
    if (only < window->first || only - window->first >= (gint64)window->shown)
      return reason_fail(REASON_CLASS_NOT_SIMULATED, error);
    first = (gsize)(only - window->first);
    count = 1;
  }
  if (shows_unseen) {
    add_panel(&sheet, g_strdup(C_("class", "Unseen")),
              (Panel){&unseen->errors, 1, plausible_unseen(sheet.fit, unseen), NAN});
    figure->caveat = g_strdup(unseen->caveat);
  }
  for (gsize k = first; k < first + count; k++)
    add_class_panel(&sheet, marginals, k);
  if (!sheet.is_enlarged)
    figure->key = describe_beyond(sheet.frequencies, window->first + (gint64)count - 1);
  figure->panel_width = 108;
  figure->aspect = sheet.is_enlarged ? 0.52 : 0.62;
  figure->summary = summarise(plausible_counts_gain(marginals, first, count, sheet.level));
  figure->numbers = plausible_counts_table(sheet.fit, sheet.frequencies, marginals, unseen, sheet.level);
  return TRUE;
}
