/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/effect-notes.h"

#include "analysis/comparison/verdict.h"
#include "analysis/effects/quantity.h"
#include "analysis/effects/responses.h"
#include "analysis/effects/statements.h"
#include "base/sentences.h"
#include "plot/figures/pieces/effect-gradient.h"
#include "plot/figures/pieces/effect-levels.h"
#include "plot/figures/pieces/effect-replicates.h"

/* A ratio is given as a percentage, to the nearest of these. */
#define LEAST_SHARE 0.001

enum {
  SLOPE_DIGITS = 2
};

/* The warnings that bear on how far the intervals can be trusted. */
static const struct {
  const char *code;
  const char *text;
} brief_warnings[] = {
    {"repeated", N_("The samples were taken as independent, but may not be.")},
    {"unequal-effort", N_("The samples differ in effort.")},
    {"pattern", N_("The trend may be curved, or neighbouring samples alike.")},
    {"few-replicates", N_("A level has fewer than three replicates.")},
};

/* NULL if it is empty. */
static char *finish_text(GString *text) {
  return g_string_free(text, text->len == 0);
}

/* The remark */

static void add_turn(GString *text, const Attribute *attribute, const EffectTerm *term) {
  g_autofree char *place = quantity_spell_value(attribute, term->peak, term->step);

  g_string_append_printf(text, term->curvature.value > 0 ? _("lowest at %s") : _("highest at %s"), place);
}

static void add_slope(GString *text, const Attribute *attribute, const EffectTerm *term, Response response) {
  double change = response_show_change(response, term->slope, term->step).value;
  g_autofree char *step = quantity_spell_step(attribute, term->step);
  NumberText size = number_brief(fabs(change), SLOPE_DIGITS);

  if (response_is_logarithmic(response))
    size = number_percent(LEAST_SHARE * round(fabs(change - 1) / LEAST_SHARE));

  g_string_append(text, term->slope.value < 0 ? "−" : "+");
  /* Translators: a slope, as in: 0.92 per 100 m. */
  g_string_append_printf(text, _("%1$s per %2$s"), size.text, step);
}

/* With a second term in the figure, a bare test could be of either. */
static void add_name(GString *text, const Attribute *attribute) {
  g_autofree char *name = quantity_name(attribute);

  g_string_append_printf(text, "%s: ", name);
}

static void add_trend(GString *text, const Effects *effects, Response response) {
  const Attribute *attribute = effects->design->terms[0];
  const EffectTerm *term = effects_term(effects, response, 0);
  gboolean is_straight = isnan(term->curvature.value);

  if (is_straight)
    add_slope(text, attribute, term, response);
  else if (effects_term_turns(effects, term))
    add_turn(text, attribute, term);
  else
    return;

  g_string_append(text, "; ");
}

char *effect_notes_remark(const Effects *effects, Response response) {
  g_return_val_if_fail(effects != NULL, NULL);

  const EffectTerm *term = effects_term(effects, response, 0);
  GString *text = g_string_new(NULL);

  if (effects_interact(effects, response)) {
    double p_value = effects_term(effects, response, EFFECT_INTERACTION)->test.p_value;

    g_string_printf(text, _("interaction: %s"), effects_spell_p(p_value).text);
  } else if (isnan(term->test.p_value)) {
    g_string_assign(text, _("not tested"));
  } else {
    if (term->kind == TERM_NUMBER)
      add_trend(text, effects, response);
    else if (effects->design->n_terms == MOST_TERMS)
      add_name(text, effects->design->terms[0]);

    g_string_append(text, effects_spell_p(term->test.p_value).text);
  }

  return finish_text(text);
}

/* The key */

static gboolean has_letters(const Effects *effects) {
  for (guint i = 0; i < effects->n_chosen; i++)
    if (effect_levels_have_letters(effects, effects->chosen[i]))
      return TRUE;

  return FALSE;
}

static void explain_levels(GString *text, const Effects *effects, const EffectColours *colours) {
  const Design *design = effects->design;
  const EffectTerm *term = effect_levels_term(effects, effects->chosen[0], colours);

  if (has_letters(effects) && term->kind == TERM_INTERACTION)
    sentences_add(text, "%s",
                  _("Letters are for the main effect: levels that share one do not differ clearly."));
  else if (has_letters(effects))
    sentences_add(text, "%s", _("Means that share a letter do not differ clearly."));

  if (design->n_terms == MOST_TERMS && term->kind != TERM_INTERACTION) {
    g_autofree char *name = quantity_name(design->terms[1]);

    sentences_add(text, _("The means allow for %s."), name);
  }
}

static void explain_lines(GString *text, const Effects *effects) {
  const Design *design = effects->design;
  Response response = effects->chosen[0];
  if (design->n_terms < MOST_TERMS || effects->responses[response].lines->len == 0)
    return;

  g_autofree char *name = quantity_name(design->terms[1]);

  if (g_array_index(effects->responses[response].lines, EffectLine, 0).level == NO_INDEX)
    sentences_add(text, _("The fit allows for %s."), name);
  else if (effect_gradient_has_bands(effects, response))
    sentences_add(text, _("The lines are the fits by %1$s, with their %2$s intervals."), name,
                  number_percent(effects->level).text);
  else
    sentences_add(text, _("The lines are the fits by %s."), name);
}

static gboolean shows_hill_numbers(const Effects *effects) {
  for (guint i = 0; i < effects->n_chosen; i++)
    if (effects->chosen[i] >= RESPONSE_Q0 && effects->chosen[i] <= RESPONSE_Q2)
      return TRUE;

  return FALSE;
}

static void explain_hill_numbers(GString *text, const Effects *effects) {
  g_autofree char *standard =
      verdict_name_standard(effects->standard, effects->is_by_units, effects->design->dataset->kind);
  guint n_samples = effects->responses[RESPONSE_Q0].n_samples;

  /* Translators: the first %s is "At equal coverage (94%)". */
  sentences_add(text, _("%1$s, the Hill numbers (q) rest on %2$s of the %3$s samples."), standard,
                number_count(n_samples).text, number_count(effects->design->rows->len).text);
}

char *effect_notes_key(const Effects *effects, const EffectColours *colours, gboolean cuts_interval) {
  g_return_val_if_fail(effects != NULL, NULL);

  const Design *design = effects->design;
  GString *text = g_string_new(NULL);

  if (attribute_is_numeric(design->terms[0]))
    explain_lines(text, effects);
  else
    explain_levels(text, effects, colours);

  if (shows_hill_numbers(effects))
    explain_hill_numbers(text, effects);
  if (cuts_interval)
    sentences_add(text, "%s", _("An interval that reaches the edge goes on past it."));

  gboolean omits_joins = design->n_replicates < design->rows->len && !effect_replicates_are_joined(design);
  if (omits_joins)
    sentences_add(text, "%s", _("The replicates are too many to join by lines."));

  return finish_text(text);
}

char *effect_notes_caveat(const Effects *effects) {
  g_return_val_if_fail(effects != NULL, NULL);

  const char *problem = effects_term(effects, effects->chosen[0], 0)->problem;
  if (problem)
    return g_strdup(problem);

  GString *text = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(brief_warnings); i++)
    if (notices_find(effects->warnings, brief_warnings[i].code))
      sentences_add(text, "%s", _(brief_warnings[i].text));

  return finish_text(text);
}
