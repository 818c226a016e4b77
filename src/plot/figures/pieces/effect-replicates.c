/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/effect-replicates.h"

#include "analysis/effects/quantity.h"

enum {
  MOST_JOINED_REPLICATES = 200
};

gboolean effect_replicates_are_joined(const Design *design) {
  g_return_val_if_fail(design != NULL, FALSE);

  gboolean has_shared = design->n_replicates < design->rows->len;

  return has_shared && design->n_replicates <= MOST_JOINED_REPLICATES;
}

static int compare_dots(gconstpointer a, gconstpointer b) {
  const EffectDot *first = a;
  const EffectDot *second = b;

  if (first->replicate != second->replicate)
    return first->replicate < second->replicate ? -1 : 1;
  if (first->place != second->place)
    return first->place < second->place ? -1 : 1;

  return (first->value > second->value) - (first->value < second->value);
}

/* A stack is the dots of one replicate at one place. */
static guint end_of_stack(const EffectPanel *panel, guint first) {
  const EffectDot *lowest = effect_panel_dot(panel, first);
  guint end = first + 1;

  while (end < panel->dots->len && effect_panel_dot(panel, end)->replicate == lowest->replicate &&
         effect_panel_dot(panel, end)->place == lowest->place)
    end++;

  return end;
}

static double mean_of_stack(const EffectPanel *panel, guint first, guint end) {
  double sum = 0;

  for (guint i = first; i < end; i++)
    sum += effect_panel_dot(panel, i)->value;

  return sum / (end - first);
}

void effect_replicates_join(EffectPanel *panel) {
  g_return_if_fail(panel != NULL);

  const Design *design = panel->effects->design;
  if (!effect_replicates_are_joined(design))
    return;

  g_autofree char *name = quantity_name(design->replicate);
  /* Translators: in a legend, for a line that joins samples, as in: Same site. */
  g_autofree char *label = g_strdup_printf(_("Same %s"), name);
  LayerStyle style = {.kind = LAYER_LINE, .ink = INK_TEXT, .size = 0.35, .opacity = 0.35, .is_silent = TRUE};
  Layer *lines = chart_add_layer(panel->chart, style, label);

  style.kind = LAYER_STEMS;
  style.size = 0.5;
  Layer *stems = chart_add_layer(panel->chart, style, NULL);

  g_array_sort(panel->dots, compare_dots);

  for (guint first = 0; first < panel->dots->len;) {
    guint end = end_of_stack(panel, first);
    const EffectDot *lowest = effect_panel_dot(panel, first);
    double highest = effect_panel_dot(panel, end - 1)->value;
    double mean = mean_of_stack(panel, first, end);

    if (first > 0 && effect_panel_dot(panel, first - 1)->replicate != lowest->replicate)
      layer_add_point(lines, NAN, NAN);
    layer_add(lines, effect_panel_mark(panel, lowest->place, mean, lowest->place, mean));

    if (highest > lowest->value)
      layer_add(stems, effect_panel_mark(panel, lowest->place, lowest->value, lowest->place, highest));

    first = end;
  }
}
