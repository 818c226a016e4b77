/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The marginals in the user's units: how many species each class may truly hold, the unseen first. */
#include "plot/figures/shared.h"

enum {
  MOST_PANELS = 12
};
/* The share of the draws that is left out at each end of a histogram. */
#define TAIL_LEFT_OUT 0.001
#define LEAST_DRAWN_ATOM 0.01
/* A smaller difference in width could be Monte Carlo error. */
#define LEAST_STATED_DIFFERENCE 0.05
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
  ClassLaws laws;
  double level;
  gboolean is_enlarged;
} Sheet;

/* The titles are short in every language, since a panel is about 13 letters wide. */
static char *class_title(const Frequencies *frequencies, gint64 class) {
  gulong plural = number_plural((double)class);
  if (frequencies->start == 0)
    return g_strdup_printf(_("Class %s"), number_count(class).text);
  if (frequencies->kind == DATA_INCIDENCE)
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
  Chart *chart = figure_add_chart(self->figure, count_title(self->laws.fit), _("Density"));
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

static void add_class_panel(const Sheet *self, gsize index) {
  const Marginals *marginals = self->laws.marginals;
  gint64 class = marginals->window->first + (gint64)index;
  add_panel(self, class_title(self->laws.frequencies, class),
            (Panel){&marginals->laws[index], sqrt(self->laws.fit->mass),
                    plausible_count(&self->laws, index, self->level),
                    (double)frequencies_at(self->laws.frequencies, class)});
}

static char *compare_with_raw_counts(double relative_width, gint64 first, gint64 last) {
  g_autofree char *classes = first == last ? g_strdup_printf(_("class %s"), number_count(first).text)
                                           : g_strdup_printf(_("classes %s to %s"), number_count(first).text,
                                                             number_count(last).text);
  double difference = fabs(1 - relative_width);
  NumberText percent = number_percent(round(100 * difference) / 100);

  if (difference < LEAST_STATED_DIFFERENCE)
    return g_strdup_printf(_("In %s, intervals are about as wide as from the raw counts."), classes);
  if (relative_width < 1)
    return g_strdup_printf(_("In %s, intervals are %s narrower than from the raw counts."), classes,
                           percent.text);
  return g_strdup_printf(_("In %s, intervals are %s wider than from the raw counts."), classes, percent.text);
}

/* Of @count classes from index @first. */
static char *summarise(const Sheet *self, gsize first, gsize count, gboolean shows_unseen) {
  GString *text = g_string_new(NULL);
  double relative_width = plausible_counts_relative_width(&self->laws, first, count, self->level);
  if (!isnan(relative_width)) {
    gint64 class = self->laws.marginals->window->first + (gint64)first;
    g_autofree char *widths = compare_with_raw_counts(relative_width, class, class + (gint64)count - 1);
    g_string_append_printf(text, "%s ", widths);
    if (shows_unseen)
      g_string_append_printf(text, "%s ", _("That says nothing of the unseen, or of the total."));
  }

  g_string_append(text,
                  _("Each panel shows the number that such a sample could hold on average in one class."));
  return g_string_free(text, FALSE);
}

/* At most @most, without those at the end that are empty both in the data and in the fit. */
static gsize count_telling_classes(const Sheet *self, const LimitWindow *window, gsize most) {
  gsize count = MIN(window->shown, most);
  for (gint64 last = window->first + (gint64)count - 1;
       count > 1 && convex_pmf_height(self->laws.fit, last) == 0 &&
       frequencies_at(self->laws.frequencies, last) == 0;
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

  ClassLaws laws = {findings_pmf(findings), request_sample(&findings->request)->frequencies, marginals,
                    findings_perturbed_fits(findings)};
  gint64 only;
  Sheet sheet = {figure, laws, findings->request.settings.level, figure_options_class(&options, &only)};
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
              (Panel){&unseen->errors, 1, plausible_unseen(sheet.laws.fit, unseen), NAN});
    figure->caveat = g_strdup(unseen->caveat);
  }
  for (gsize k = first; k < first + count; k++)
    add_class_panel(&sheet, k);
  if (!sheet.is_enlarged)
    figure->key = describe_beyond(sheet.laws.frequencies, window->first + (gint64)count - 1);
  figure->panel_width = 108;
  figure->aspect = sheet.is_enlarged ? 0.52 : 0.62;
  figure->summary = summarise(&sheet, first, count, shows_unseen);
  figure->numbers = plausible_counts_table(&laws, unseen, sheet.level);
  return TRUE;
}
