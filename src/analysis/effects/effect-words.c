/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/effect-words.h"

#include "analysis/comparison/verdict.h"
#include "base/sentences.h"

#include <glib/gi18n.h>

static void add_taken(GString *text, char *sentence) {
  if (sentence)
    sentences_add(text, "%s", sentence);

  g_free(sentence);
}

static gboolean has_two_terms(const Effects *effects) {
  return effects->design->n_terms == MOST_TERMS;
}

static void add_interaction(GString *text, const Effects *effects, Response response) {
  add_taken(text, statement_of_interaction(effects, response));
  add_taken(text, statement_of_interaction_size(effects, response));
}

char *effects_headline(const Effects *effects) {
  g_return_val_if_fail(effects != NULL, NULL);

  Response leading = effects->chosen[0];
  if (!effects_interact(effects, leading))
    return statement_of_term(effects, leading, 0);

  GString *text = g_string_new(NULL);
  add_interaction(text, effects, leading);

  return g_string_free(text, FALSE);
}

/* The rest of the leading response */

static void add_all_levels(GString *text, const Effects *effects, const EffectTerm *term) {
  guint n_pairs = term->contrasts->len;
  if (n_pairs < 2)
    return;

  guint n_clear = 0;
  for (guint i = 0; i < n_pairs; i++)
    n_clear += effects_is_clear(effects, effect_term_contrast(term, i)->contrast.p_adjusted);

  /* The letters would otherwise seem to contradict the answer. */
  if (!statement_is_clear(effects, term)) {
    if (n_clear > 0)
      sentences_add(text,
                    ngettext("Tested apart from the whole, %1$s of the %2$s pairs differs clearly.",
                             "Tested apart from the whole, %1$s of the %2$s pairs differ clearly.", n_clear),
                    number_count(n_clear).text, number_count(n_pairs).text);
    return;
  }

  if (n_clear == 0) {
    sentences_add(text, "%s", _("No single pair differs clearly."));
    return;
  }

  if (!term->problem)
    sentences_add(text, _("Over all the levels, %s."), effects_spell_p(term->test.p_value).text);
  sentences_add(text,
                ngettext("Of the %1$s pairs, %2$s differs clearly.",
                         "Of the %1$s pairs, %2$s differ clearly.", n_clear),
                number_count(n_pairs).text, number_count(n_clear).text);
}

static void add_curvature(GString *text, const Effects *effects, const EffectTerm *term) {
  if (isnan(term->curvature_p_value) || effects_term_turns(effects, term))
    return;

  const char *format;
  if (effects_is_clear(effects, term->curvature_p_value))
    format = _("That is the slope at the mean: the trend is curved (%s), but does not turn among the data.");
  else
    format = _("That is the slope at the mean, and the trend is not clearly curved (%s).");

  sentences_add(text, format, effects_spell_p(term->curvature_p_value).text);
}

static void add_shape(GString *text, const Effects *effects, guint index) {
  const EffectTerm *term = effects_term(effects, effects->chosen[0], index);

  add_all_levels(text, effects, term);
  add_curvature(text, effects, term);
}

static void add_second_term(GString *text, const Effects *effects) {
  Response leading = effects->chosen[0];
  const EffectTerm *first = effects_term(effects, leading, 0);
  const EffectTerm *second = effects_term(effects, leading, 1);

  gboolean share_problem = second->problem && g_strcmp0(first->problem, second->problem) == 0;
  if (share_problem)
    return;

  add_taken(text, statement_of_term(effects, leading, 1));
  add_shape(text, effects, 1);
  add_taken(text, statement_of_interaction(effects, leading));
}

/* The other responses */

/* The headline's own pair, in another response. NULL when either has none. */
static const EffectContrast *find_same_pair(const Effects *effects, Response response) {
  const EffectContrast *leading = statement_find_pair(effects, effects_term(effects, effects->chosen[0], 0));
  const EffectTerm *term = effects_term(effects, response, 0);

  for (guint i = 0; leading && i < term->contrasts->len; i++) {
    const EffectContrast *pair = effect_term_contrast(term, i);

    if (pair->first == leading->first && pair->second == leading->second && !isnan(pair->contrast.p_adjusted))
      return pair;
  }

  return NULL;
}

/* What a response says of the thing that the headline is about. */
typedef struct {
  double p_value; /* NAN if it was not tested */
  int direction;  /* 0 for a test of several levels at once */
} Echo;

static Echo echo_of(double p_value, double change) {
  return (Echo){p_value, (change > 0) - (change < 0)};
}

static Echo find_echo(const Effects *effects, Response response) {
  if (!effects->responses[response].values)
    return (Echo){NAN, 0};

  if (effects_interact(effects, effects->chosen[0])) {
    const EffectTerm *interaction = effects_term(effects, response, EFFECT_INTERACTION);

    return echo_of(interaction->test.p_value, interaction->slope.value);
  }

  const EffectTerm *leading = effects_term(effects, effects->chosen[0], 0);
  const EffectTerm *term = effects_term(effects, response, 0);

  if (effects_term_turns(effects, leading))
    return echo_of(term->curvature_p_value, term->curvature.value);
  if (term->kind == TERM_NUMBER)
    return echo_of(term->slope_p_value, term->slope.value);
  if (!statement_find_pair(effects, leading))
    return (Echo){term->test.p_value, 0};

  const EffectContrast *pair = find_same_pair(effects, response);

  return pair ? echo_of(pair->contrast.p_adjusted, pair->contrast.difference.value) : (Echo){NAN, 0};
}

static void add_response(GString *text, const Effects *effects, Response response) {
  if (isnan(find_echo(effects, response).p_value))
    return;

  const EffectContrast *pair = find_same_pair(effects, response);

  if (effects_interact(effects, response))
    add_interaction(text, effects, response);
  else if (effects_interact(effects, effects->chosen[0]))
    add_taken(text, statement_of_interaction(effects, response));
  else if (pair)
    add_taken(text, statement_of_pair(effects, response, 0, pair));
  else
    add_taken(text, statement_of_term(effects, response, 0));
}

/* Whether a clear result for the species seen is more than a matter of abundance. */
static const char *judge_standardised(const Effects *effects, Echo seen, Echo standardised) {
  Echo individuals = find_echo(effects, RESPONSE_INDIVIDUALS);
  gboolean follows_abundance =
      effects_is_clear(effects, individuals.p_value) && individuals.direction == seen.direction;

  if (!effects_is_clear(effects, standardised.p_value) && follows_abundance)
    /* Translators: the first %s is "At equal coverage (94%)", and the second "p = 0.3". */
    return _("%1$s, the result for species is not clear (%2$s), so it may come from abundance alone.");
  if (!effects_is_clear(effects, standardised.p_value))
    return _("%1$s, the result for species is not clear (%2$s).");
  if (standardised.direction != seen.direction)
    return _("%1$s, the result for species is reversed (%2$s).");

  return _("%1$s, the result for species holds (%2$s).");
}

static char *name_standard(const Effects *effects) {
  g_autofree char *standard =
      verdict_name_standard(effects->standard, effects->is_by_units, effects->design->dataset->kind);
  guint n_samples = effects->design->rows->len;
  guint n_standardised = effects->responses[RESPONSE_Q0].n_samples;

  if (n_standardised == n_samples || effects->chosen[0] != RESPONSE_OBSERVED)
    return g_steal_pointer(&standard);

  /* Translators: the first %s is "At equal coverage (94%)". A comma and a result follow. */
  return g_strdup_printf(_("%1$s, on the %2$s of %3$s samples that allow it"), standard,
                         number_count(n_standardised).text, number_count(n_samples).text);
}

static void add_standardised(GString *text, const Effects *effects) {
  Echo seen = find_echo(effects, RESPONSE_OBSERVED);
  Echo standardised = find_echo(effects, RESPONSE_Q0);
  g_autofree char *standard = name_standard(effects);
  NumberText p_value = effects_spell_p(standardised.p_value);

  if (isnan(standardised.p_value))
    sentences_add(text, _("%s, too few samples are left for a test."), standard);
  else if (effects_is_clear(effects, seen.p_value))
    sentences_add(text, judge_standardised(effects, seen, standardised), standard, p_value.text);
  else if (effects_is_clear(effects, standardised.p_value))
    add_response(text, effects, RESPONSE_Q0);
  else
    sentences_add(text, _("%1$s, the result for species is not clear either (%2$s)."), standard,
                  p_value.text);
}

static gboolean is_standardised(Response response) {
  return response >= RESPONSE_Q0 && response <= RESPONSE_Q2;
}

static void add_other_responses(GString *text, const Effects *effects) {
  Response leading = effects->chosen[0];
  if (isnan(find_echo(effects, leading).p_value))
    return;

  if (is_standardised(leading) && effects->has_unequal_effort)
    sentences_add(
        text,
        _("The samples have from %1$s to %2$s sampling units, so what follows is not corrected for effort."),
        number_count(effects->fewest_units).text, number_count(effects->most_units).text);

  if (leading != RESPONSE_OBSERVED)
    add_response(text, effects, RESPONSE_OBSERVED);
  if (leading != RESPONSE_INDIVIDUALS)
    add_response(text, effects, RESPONSE_INDIVIDUALS);
  if (leading == RESPONSE_OBSERVED && effects->responses[RESPONSE_Q0].values)
    add_standardised(text, effects);
}

static void add_standard(GString *text, const Effects *effects) {
  if (!is_standardised(effects->chosen[0]))
    return;

  g_autofree char *standard = name_standard(effects);
  guint n_samples = effects->responses[effects->chosen[0]].n_samples;

  /* Translators: the first %s is "At equal coverage (94%)". */
  sentences_add(text, ngettext("%1$s, %2$s sample takes part.", "%1$s, %2$s samples take part.", n_samples),
                standard, number_count(n_samples).text);
}

char *effects_details(const Effects *effects) {
  g_return_val_if_fail(effects != NULL, NULL);

  GString *text = g_string_new(NULL);
  gboolean is_about_first_term = !effects_interact(effects, effects->chosen[0]);

  if (is_about_first_term)
    add_shape(text, effects, 0);

  add_standard(text, effects);
  add_other_responses(text, effects);

  if (is_about_first_term && has_two_terms(effects))
    add_second_term(text, effects);

  return g_string_free(text, FALSE);
}
