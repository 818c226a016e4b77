/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/effects-methods.h"

#include "analysis/comparison/verdict.h"
#include "base/number-text.h"
#include "base/sentences.h"
#include "config.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean has_response(const Effects *effects, Response response) {
  return effects->responses[response].values != NULL;
}

static void describe_hill_numbers(GString *text, const Effects *effects) {
  g_autofree char *standard =
      verdict_name_standard(effects->standard, effects->is_by_units, effects->design->dataset->kind);
  guint n_left_out = effects->design->rows->len - effects->responses[RESPONSE_Q0].n_samples;

  /* Translators: the %s is "At equal coverage (94%)". */
  sentences_add(text,
                _("%s, we estimated each sample’s Hill numbers of orders 0, 1 and 2 (Chao and Jost 2012, "
                  "Chao et al. 2014)."),
                standard);

  if (effects->is_by_units)
    sentences_add(text, "%s", _("They were based on the presence of each species in the sampling units."));

  if (n_left_out > 0)
    sentences_add(text,
                  ngettext("%s sample was too small for this, and was left out of those models alone.",
                           "%s samples were too small for this, and were left out of those models alone.",
                           n_left_out),
                  number_count(n_left_out).text);
}

static void describe_responses(GString *text, const Effects *effects) {
  if (has_response(effects, RESPONSE_INDIVIDUALS) && effects->design->dataset->kind == DATA_INCIDENCE)
    sentences_add(
        text, "%s",
        _("We counted the species in each sample, and their detections in its sampling units. Detections "
          "were modelled as log(1 + n), and their differences are given as ratios."));
  else if (has_response(effects, RESPONSE_INDIVIDUALS))
    sentences_add(text, "%s",
                  _("We counted the species and the individuals in each sample. Individuals were modelled as "
                    "log(1 + n), and their differences are given as ratios."));
  else
    sentences_add(text, "%s", _("We counted the species in each sample."));

  if (has_response(effects, RESPONSE_Q0))
    describe_hill_numbers(text, effects);

  if (has_response(effects, RESPONSE_TOTAL))
    sentences_add(
        text, "%s",
        _("Each sample’s total number of species was estimated under convexity (Durot et al. 2015)."));
}

static const EffectTerm *leading_term(const Effects *effects, guint index) {
  return effects_term(effects, effects->chosen[0], index);
}

static void describe_term(GString *text, const Effects *effects, guint index) {
  const EffectTerm *term = leading_term(effects, index);
  guint n_levels = term->levels->len;

  if (term->kind == TERM_CATEGORY)
    sentences_add(
        text,
        ngettext("“%1$s” was a factor with %2$s level.", "“%1$s” was a factor with %2$s levels.", n_levels),
        term->name, number_count(n_levels).text);
  else if (effects->has_curve && !isnan(term->curvature.value))
    sentences_add(text,
                  _("“%s” was continuous, with a linear and a quadratic term, which were tested together."),
                  term->name);
  else
    sentences_add(text, _("“%s” was continuous, with a linear effect."), term->name);
}

static void describe_model(GString *text, const Effects *effects) {
  const Design *design = effects->design;

  if (design->n_terms == 1)
    sentences_add(text, _("Each measure was modelled against “%1$s” by least squares, using Unseen %2$s."),
                  design->terms[0]->name, UNSEEN_VERSION);
  else
    sentences_add(
        text, _("Each measure was modelled against “%1$s” and “%2$s” by least squares, using Unseen %3$s."),
        design->terms[0]->name, design->terms[1]->name, UNSEEN_VERSION);

  for (guint i = 0; i < design->n_terms; i++)
    describe_term(text, effects, i);

  if (design->n_terms == 1)
    return;

  if (isnan(leading_term(effects, design->n_terms)->test.p_value))
    sentences_add(text, "%s",
                  _("Each was tested beside the other; the data did not allow a test of their interaction."));
  else
    sentences_add(text, "%s",
                  _("Each was tested beside the other, and their interaction in a second model."));
}

static void describe_replicates(GString *text, const Design *design) {
  if (!design->replicate) {
    sentences_add(text, _("The samples (n = %s) were taken as independent replicates."),
                  number_count(design->rows->len).text);
    return;
  }

  sentences_add(text,
                _("The samples (n = %1$s) were clustered by “%2$s”, whose values (n = %3$s) were taken as "
                  "the independent replicates."),
                number_count(design->rows->len).text, design->replicate->name,
                number_count(design->n_replicates).text);

  for (guint i = 0; i < design->n_terms; i++)
    if (design->is_within[i])
      sentences_add(
          text, _("As “%s” varied within replicates, it was tested with a fixed effect for each replicate."),
          design->terms[i]->name);
}

static gboolean has_several_pairs(const Effects *effects) {
  for (guint i = 0; i < effects->design->n_terms; i++)
    if (leading_term(effects, i)->contrasts->len > 1)
      return TRUE;

  return FALSE;
}

static gboolean has_joint_test(const Effects *effects) {
  for (guint i = 0; i < effects->responses[effects->chosen[0]].terms->len; i++)
    if (leading_term(effects, i)->test.df1 > 1)
      return TRUE;

  return FALSE;
}

static void describe_tests(GString *text, const Effects *effects) {
  sentences_add(
      text,
      _("Tests and %s intervals used the bias-reduced robust variance CR2, which allows for unequal "
        "variances, with Satterthwaite’s degrees of freedom (Bell and McCaffrey 2002)."),
      number_percent(effects->level).text);

  if (has_joint_test(effects))
    sentences_add(text, "%s",
                  _("Terms with several degrees of freedom were tested by the approximate Hotelling test "
                    "(Pustejovsky and Tipton 2018)."));

  if (has_several_pairs(effects))
    sentences_add(text, "%s",
                  _("The p-values of the pairs of levels were adjusted within each measure by Holm’s (1979) "
                    "method; levels that share a letter do not clearly differ."));
}

char *describe_effects(const Effects *effects) {
  g_return_val_if_fail(effects != NULL, NULL);

  GString *text = g_string_new(NULL);

  describe_responses(text, effects);
  describe_model(text, effects);
  describe_replicates(text, effects->design);
  describe_tests(text, effects);

  return g_string_free(text, FALSE);
}
