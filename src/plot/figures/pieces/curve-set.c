/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/curve-set.h"

#include "analysis/comparison/accumulation.h"
#include "analysis/comparison/curves.h"
#include "base/number-text.h"

#define SMALL_PANEL_WIDTH 72.0
#define SMALL_PANEL_ASPECT 0.8

enum {
  MOST_GREY_POINTS = 60000,
  MOST_CLOSE_GREY_CURVES = 3
};

static guint count_curves(const CurveSet *self) {
  return self->starts->len - 1;
}

static const char *name_of(const CurveSet *self, guint curve) {
  return text_in(self->table, curve_set_start(self, curve), "sample");
}

void curve_set_init(CurveSet *self, Figure *figure, const Findings *findings, Part part, CurveSpacing spacing,
                    const FigureOptions *options) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(figure != NULL);

  const ResultTable *table = findings_table(findings, part);
  guint n_rows = result_table_n_rows(table);
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  *self = (CurveSet){.table = table, .starts = g_array_new(FALSE, FALSE, sizeof(guint))};
  for (guint row = 0; row < n_rows; row = end_of_run(table, row, "sample")) {
    g_array_append_val(self->starts, row);
    g_ptr_array_add(names, (gpointer)text_in(table, row, "sample"));
  }
  g_array_append_val(self->starts, n_rows);

  self->n_drawn = MIN(names->len, MOST_DRAWN_CURVES);
  group_looks_init(&self->looks, figure, &findings->request, part != PART_ACCUMULATION, names, options);

  gboolean would_blur = spacing == CURVES_CLOSE && group_looks_are_grey(&self->looks);
  self->has_small_panels = names->len > (would_blur ? MOST_CLOSE_GREY_CURVES : N_SERIES_INKS);
  if (self->has_small_panels) {
    figure->shares_axes = TRUE;
    figure->panel_width = SMALL_PANEL_WIDTH;
    figure->aspect = SMALL_PANEL_ASPECT;
  }
}

void curve_set_clear(CurveSet *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->starts, g_array_unref);
  group_looks_clear(&self->looks);
}

guint curve_set_start(const CurveSet *self, guint curve) {
  return g_array_index(self->starts, guint, curve);
}

const char *curve_set_title(const CurveSet *self, guint curve) {
  return result_table_cell(self->table, curve_set_start(self, curve), ACCUMULATION_TITLE_COLUMN)->text;
}

LayerStyle curve_set_style(const CurveSet *self, LayerKind kind, guint curve) {
  const char *name = name_of(self, curve);
  if (count_curves(self) > 1 && !self->has_small_panels)
    return group_looks_style(&self->looks, kind, name);

  if (self->has_small_panels && group_looks_are_grey(&self->looks))
    return (LayerStyle){.kind = kind, .ink = INK_TEXT};

  /* The pooled sample differs from the others only when it stands beside them. */
  Ink ink = group_looks_ink(&self->looks, name);

  return (LayerStyle){.kind = kind, .ink = ink == INK_TEXT ? INK_BLUE : ink};
}

guint curve_set_count_charts(const CurveSet *self) {
  return self->has_small_panels ? self->n_drawn : 1;
}

Chart *curve_set_add_panel(const CurveSet *self, Figure *figure, guint curve, const char *x_title,
                           const char *y_title) {
  Chart *chart = figure_add_chart(figure, x_title, y_title);

  if (self->has_small_panels)
    chart->title = g_strdup(figure_options_name(&self->looks.options, curve_set_title(self, curve)));

  return chart;
}

void curve_set_add_others(const CurveSet *self, Chart *chart, guint curve, const char *x_key,
                          const char *y_key) {
  if ((guint64)curve_set_start(self, self->n_drawn) * self->n_drawn > MOST_GREY_POINTS)
    return;

  LayerStyle style = {.kind = LAYER_LINE, .ink = INK_GREY, .size = 0.25, .is_silent = TRUE};
  Layer *lines = chart_add_layer(chart, style, _("The other samples"));

  for (guint other = 0; other < self->n_drawn; other++) {
    if (other == curve)
      continue;

    for (guint row = curve_set_start(self, other); row < curve_set_start(self, other + 1); row++)
      layer_add_point(lines, number_in(self->table, row, x_key), number_in(self->table, row, y_key));
    layer_add_point(lines, NAN, NAN);
  }
}

char *curve_set_describe_rest(const CurveSet *self) {
  if (self->n_drawn == count_curves(self))
    return NULL;

  return g_strdup_printf(_("Samples drawn: the first %1$s of %2$s. The table has them all."),
                         number_count(self->n_drawn).text, number_count(count_curves(self)).text);
}
