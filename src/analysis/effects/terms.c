/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/terms.h"

#include "analysis/effects/category-terms.h"
#include "analysis/effects/number-terms.h"
#include "analysis/effects/responses.h"
#include "analysis/effects/testability.h"

#include <glib/gi18n.h>
#include <math.h>

/* The results */

static void clear_level(gpointer data) {
  EffectLevel *level = data;

  g_free(level->name);
  g_free(level->letters);
}

static void clear_term(gpointer data) {
  EffectTerm *term = data;

  g_free(term->name);
  g_free(term->problem);
  g_array_unref(term->levels);
  g_array_unref(term->contrasts);
}

static void clear_line(gpointer data) {
  g_array_unref(((EffectLine *)data)->points);
}

static GArray *new_owning_array(guint size, GDestroyNotify clear) {
  GArray *array = g_array_new(FALSE, FALSE, size);

  g_array_set_clear_func(array, clear);
  return array;
}

/* Takes @name. */
static void add_untested(GArray *terms, char *name, TermKind kind) {
  EffectTerm term = {
      .name = name,
      .kind = kind,
      .test = {NAN, NAN, NAN, NAN},
      .levels = new_owning_array(sizeof(EffectLevel), clear_level),
      .contrasts = g_array_new(FALSE, FALSE, sizeof(EffectContrast)),
      .slope = {NAN, NAN, NAN},
      .slope_p_value = NAN,
      .step = 1,
      .lag_correlation = NAN,
      .curvature = {NAN, NAN, NAN},
      .curvature_p_value = NAN,
      .peak = NAN,
  };

  g_array_append_val(terms, term);
}

static GArray *list_untested(const Design *design) {
  GArray *terms = new_owning_array(sizeof(EffectTerm), clear_term);

  for (guint i = 0; i < design->n_terms; i++) {
    const Attribute *column = design->terms[i];

    add_untested(terms, g_strdup(column->name), attribute_is_numeric(column) ? TERM_NUMBER : TERM_CATEGORY);
  }

  if (design->n_terms == MOST_TERMS)
    add_untested(terms, g_strjoin(":", design->terms[0]->name, design->terms[1]->name, NULL),
                 TERM_INTERACTION);

  return terms;
}

/* The models */

static GArray *observe(const Effects *effects, Response response) {
  GArray *observations = design_observe(effects->design, effects->responses[response].values);

  for (guint i = 0; i < observations->len; i++) {
    Observation *observation = &g_array_index(observations, Observation, i);

    observation->response = response_to_model(response, observation->response);
  }

  return observations;
}

/* Dropping a level of one term can leave the other short of replicates, so this goes round until nothing
 * changes. */
static void keep_testable(Fitting *fitting, EffectTerm *terms) {
  const Design *design = fitting->effects->design;
  gboolean has_dropped = TRUE;

  while (has_dropped) {
    has_dropped = FALSE;

    for (guint i = 0; i < design->n_terms; i++) {
      if (!terms[i].problem)
        terms[i].problem = testability_of_term(fitting->modelled, design->terms[i]);

      if (!terms[i].problem && terms[i].kind == TERM_CATEGORY)
        has_dropped |= testability_drop_lone_levels(fitting->modelled, design->terms[i]);
    }
  }
}

static char *explain_entanglement(const Fitting *fitting) {
  const Design *design = fitting->effects->design;

  if (design->n_terms == 1)
    return g_strdup_printf(_("“%s” cannot be tested, because its values are too close together."),
                           design->terms[0]->name);
  if (fitting->codings[0].width + fitting->codings[1].width >= MOST_MODEL_COLUMNS)
    return g_strdup_printf(_("“%1$s” and “%2$s” have too many levels to be tested together."),
                           design->terms[0]->name, design->terms[1]->name);

  return g_strdup_printf(
      _("“%1$s” and “%2$s” cannot be told apart, because one follows from the other. If one "
        "names the places that were sampled, make it the replicate."),
      design->terms[0]->name, design->terms[1]->name);
}

static void fit_additive(Fitting *fitting, EffectTerm *terms) {
  const Design *design = fitting->effects->design;

  for (guint i = 0; i < design->n_terms; i++) {
    if (terms[i].problem)
      continue;

    gboolean is_curved = fitting->effects->has_curve && terms[i].kind == TERM_NUMBER &&
                         testability_allows_curve(fitting->modelled, design->terms[i]);
    coding_init(&fitting->codings[i], design->terms[i], fitting->modelled, is_curved);
  }

  if (fitting->codings[0].width + fitting->codings[1].width > 0)
    fitting->additive = model_new(fitting->modelled, fitting->codings, FALSE);

  for (guint i = 0; !fitting->additive && i < design->n_terms; i++) {
    if (!terms[i].problem)
      terms[i].problem = explain_entanglement(fitting);
  }
}

static void test_effect(EffectTerm *term, const Fitting *fitting, const Model *model, guint effect) {
  term->test = model_test(model, effect, fitting->job);

  if (isnan(term->test.p_value))
    term->problem = g_strdup_printf(
        _("“%s” cannot be tested as a whole, because its replicates are too few, or do not vary."),
        term->name);
}

static char *fit_interacting(Fitting *fitting) {
  if (!fitting_has_term(fitting, 0) || !fitting_has_term(fitting, 1))
    return g_strdup(_("The interaction cannot be tested either."));

  char *problem = testability_of_interaction(fitting->modelled, fitting->effects->design->terms);
  if (problem)
    return problem;

  fitting->interacting = model_new(fitting->modelled, fitting->codings, TRUE);
  if (!fitting->interacting)
    return g_strdup(
        _("The interaction cannot be tested, because it has too many combinations for these samples."));

  return NULL;
}

static void fill_interaction(EffectTerm *terms, Fitting *fitting) {
  EffectTerm *term = &terms[EFFECT_INTERACTION];
  const Coding *codings = fitting->codings;

  if (terms[0].kind == TERM_CATEGORY && terms[1].kind == TERM_CATEGORY)
    category_term_fill_cells(term, fitting);

  term->problem = fit_interacting(fitting);
  if (term->problem)
    return;

  test_effect(term, fitting, fitting->interacting, EFFECT_INTERACTION);
  if (term->test.df1 > 1)
    return;

  double of_product = 1 / (codings[0].scale * codings[1].scale);
  RobustEstimate change = model_estimate(fitting->interacting, EFFECT_INTERACTION, &of_product);

  term->slope = robust_estimate_interval(change, fitting->effects->level);
  term->slope_p_value = robust_estimate_p_value(change);
  term->step = terms[0].step * terms[1].step;
}

static gboolean is_drawn(const Effects *effects, Response response) {
  for (guint i = 0; i < effects->n_chosen; i++) {
    if (effects->chosen[i] == response)
      return TRUE;
  }

  return FALSE;
}

static void fitting_clear(Fitting *self) {
  g_clear_pointer(&self->interacting, model_free);
  g_clear_pointer(&self->additive, model_free);
  for (guint i = 0; i < MOST_TERMS; i++)
    coding_clear(&self->codings[i]);

  g_array_unref(self->modelled);
  g_array_unref(self->measured);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fitting, fitting_clear)

void terms_fit(Effects *effects, Response response, Job job) {
  g_return_if_fail(effects != NULL && effects->responses[response].values != NULL);

  const Design *design = effects->design;
  ResponseEffects *result = &effects->responses[response];
  result->terms = list_untested(design);
  result->lines = new_owning_array(sizeof(EffectLine), clear_line);
  EffectTerm *terms = (EffectTerm *)result->terms->data;

  g_auto(Fitting) fitting = {.effects = effects, .job = job, .measured = observe(effects, response)};
  fitting.modelled = g_array_copy(fitting.measured);
  keep_testable(&fitting, terms);
  fit_additive(&fitting, terms);

  for (guint i = 0; i < design->n_terms; i++) {
    if (fitting_has_term(&fitting, i))
      test_effect(&terms[i], &fitting, fitting.additive, i);

    if (terms[i].kind == TERM_CATEGORY)
      category_term_fill(&terms[i], &fitting, i);
    else
      number_term_fill(&terms[i], &fitting, i);
  }

  if (design->n_terms == MOST_TERMS)
    fill_interaction(terms, &fitting);

  if (terms[0].kind == TERM_NUMBER && is_drawn(effects, response))
    number_term_add_lines(result->lines, &fitting, effects_interact(effects, response));
}
