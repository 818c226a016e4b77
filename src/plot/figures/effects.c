/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each sample's diversity against the attributes that it may depend on, with a panel for each response. */
#include "analysis/effects/effect-tables.h"
#include "analysis/effects/effect-words.h"
#include "analysis/effects/quantity.h"
#include "analysis/effects/responses.h"
#include "base/number-text.h"
#include "plot/figures/pieces/effect-gradient.h"
#include "plot/figures/pieces/effect-levels.h"
#include "plot/figures/pieces/effect-notes.h"
#include "plot/wording.h"

static Chart *add_chart(Figure *figure, const EffectPanel *panel) {
  const Design *design = panel->effects->design;
  g_autofree char *term = quantity_title(design->terms[0]);
  const char *response = response_title(panel->response, design->dataset->kind);

  Chart *chart =
      panel->has_rows ? figure_add_chart(figure, response, term) : figure_add_chart(figure, term, response);
  chart->remark = effect_notes_remark(panel->effects, panel->response);

  return chart;
}

/* Panels share the titles of their axes, so each names its response above itself. */
static void move_title_up(EffectPanel *panel, const Request *request) {
  Axis *values = effect_panel_values(panel);

  panel->chart->title = wording_label(panel->options, request, values->title);
  axis_set_title(values, NULL);
}

/* The table starts with the first term's levels, so sorting it can move them. */
static void tie_slots_to_table(Figure *figure, const EffectSlots *slots) {
  figure->row_sources = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint slot = 0; slot < slots->term->levels->len; slot++)
    g_array_append_val(figure->row_sources, slot);
}

static char *summarise(const Effects *effects, const FigureOptions *options) {
  g_autofree char *headline = wording_rename_levels(options, effects, effects_headline);
  g_autofree char *details = wording_rename_levels(options, effects, effects_details);

  return g_strchomp(g_strjoin(" ", headline, details, NULL));
}

static char *describe(const Effects *effects) {
  const Design *design = effects->design;
  g_autoptr(GString) responses = g_string_new(NULL);

  for (guint i = 0; i < effects->n_chosen; i++)
    g_string_append_printf(responses, "%s%s", i > 0 ? "; " : "",
                           response_title(effects->chosen[i], design->dataset->kind));

  const char *format =
      attribute_is_numeric(design->terms[0])
          ? _("%1$s, against %2$s: each sample (n = %3$s), and the least-squares fit with its %4$s "
              "interval.")
          : _("%1$s, by %2$s: each sample (n = %3$s), and the means with their %4$s intervals.");
  g_autofree char *name = quantity_name(design->terms[0]);

  return g_strdup_printf(format, responses->str, name, number_count(design->rows->len).text,
                         number_percent(effects->level).text);
}

/* Only a lone category has groups. A second term takes the colours for itself. */
static void find_looks(GroupLooks *looks, Figure *figure, const Findings *findings,
                       const FigureOptions *options) {
  const Design *design = findings_effects(findings)->design;

  if (design->n_terms == 1 && !attribute_is_numeric(design->terms[0]))
    group_looks_init(looks, figure, &findings->request, TRUE, design->terms[0]->levels, options);
}

gboolean build_effects_figure(Figure *figure, const Findings *findings, FigureOptions options,
                              GError **error) {
  const Effects *effects = findings_effects(findings);
  gboolean is_gradient = attribute_is_numeric(effects->design->terms[0]);
  gboolean cuts_interval = FALSE;
  g_auto(EffectColours) colours = {0};
  g_auto(EffectSlots) slots = {0};
  g_auto(GroupLooks) looks = {0};

  find_looks(&looks, figure, findings, &options);
  effect_colours_init(&colours, effects->design);
  if (is_gradient)
    effect_gradient_arrange(figure, effects);
  else
    effect_slots_init(&slots, figure, effects, &colours, &options);

  for (guint i = 0; i < effects->n_chosen; i++) {
    g_auto(EffectPanel) panel = {
        .figure = figure,
        .effects = effects,
        .options = &options,
        .colours = &colours,
        .looks = looks.names ? &looks : NULL,
        .response = effects->chosen[i],
        .has_rows = slots.has_rows,
    };

    panel.chart = add_chart(figure, &panel);
    effect_panel_begin(&panel);

    if (is_gradient)
      effect_gradient_draw(&panel);
    else
      effect_levels_draw(&panel, &slots);

    if (effects->n_chosen > 1)
      move_title_up(&panel, &findings->request);
    cuts_interval |= panel.cuts_interval;
  }

  EffectsTable table = figure_options_choice(&options, EDIT_NUMBERS);
  if (table == EFFECTS_ESTIMATES && !is_gradient)
    tie_slots_to_table(figure, &slots);

  figure->numbers = effects_table_of_kind(effects, table);
  figure->description = describe(effects);
  figure->captions_without_summary = TRUE;
  figure->summary = summarise(effects, &options);
  figure->key = effect_notes_key(effects, &colours, cuts_interval);
  figure->caveat = effect_notes_caveat(effects);

  return TRUE;
}
