/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/marginal-panels.h"

enum {
  MOST_PANELS = 120
};

gboolean marginal_panels_init(MarginalPanels *self, const Findings *findings, const FigureOptions *options,
                              GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(findings != NULL, FALSE);

  self->marginals = findings_marginals(findings);
  self->finite = findings_finite_laws(findings);
  self->settings = &findings->request.settings;
  if (marginals_draws(self->marginals) == 0)
    return reason_fail(REASON_NO_DRAWS, error);

  gint64 class;
  self->is_enlarged = figure_options_class(options, &class);
  if (self->is_enlarged) {
    const LimitWindow *window = self->marginals->window;
    gint64 index = class - window->first;

    if (index < 0 || index >= (gint64)window->shown)
      return reason_fail(REASON_CLASS_NOT_SIMULATED, error);
    self->chosen = (gsize)index;
  }

  self->limit_label = g_strdup_printf(_("Limit law of %s"), settings_process_symbol(self->settings->process));
  self->finite_label = g_strdup_printf(_("Law at n = %s"), number_count(self->settings->finite_size).text);

  return TRUE;
}

void marginal_panels_clear(MarginalPanels *self) {
  g_clear_pointer(&self->limit_label, g_free);
  g_clear_pointer(&self->finite_label, g_free);
}

static void add_heading(const MarginalPanels *self, Chart *chart, gsize index) {
  const LimitWindow *window = self->marginals->window;
  Process process = self->settings->process;

  chart->title = g_strdup_printf("%s(%" G_GINT64_FORMAT ")", settings_process_symbol(process),
                                 window->first + (gint64)index);

  if (process == PROCESS_PMF && limit_window_is_normal_at(window, index))
    chart->remark = g_strdup(_("normal"));
  else if (window->is_knot[index])
    chart->remark = g_strdup(_("knot"));
}

void marginal_panels_add(const MarginalPanels *self, Figure *figure, const char *x_title, const char *y_title,
                         MarginalPainter *fill) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(fill != NULL);

  const LimitWindow *window = self->marginals->window;
  gsize first = self->is_enlarged ? self->chosen : 0;
  gsize count = self->is_enlarged ? 1 : MIN(window->shown, MOST_PANELS);

  for (gsize k = first; k < first + count; k++) {
    Chart *chart = figure_add_chart(figure, x_title, y_title);
    Marginal marginal = {
        .limit = &self->marginals->laws[k],
        .finite = self->finite ? &self->finite[k] : NULL,
        .normal_sd = limit_unconstrained_sd(window, self->settings->process, k),
    };

    add_heading(self, chart, k);
    fill(chart, self, marginal);
  }
}

void marginal_panels_describe(const MarginalPanels *self, Figure *figure, const char *lead) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(figure != NULL);

  gsize n_classes = self->marginals->window->shown;
  if (!self->is_enlarged && n_classes > MOST_PANELS)
    figure->key = g_strdup_printf(_("Classes drawn: %1$u of %2$u. The table has them all."),
                                  figure->charts->len, (guint)n_classes);

  g_autofree char *details = marginals_describe(self->marginals, self->settings);
  figure->summary = g_strjoin(" ", lead, details, NULL);
  figure->numbers = marginals_table(self->marginals, self->settings, self->finite);
}
