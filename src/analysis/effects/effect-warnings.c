/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/effect-warnings.h"

#include "analysis/effects/repeats.h"
#include "base/name-list.h"
#include "base/number-text.h"

#include <glib/gi18n.h>
#include <gsl/gsl_math.h>

/* Below this, Student's t is over 3. */
#define LEAST_TELLING_FREEDOM 3

/* Over √n: twice the standard error of a correlation that is truly 0. */
#define NOTABLE_CORRELATION 2.0

/* Of a number's variance. With less of it within the replicates, the user hardly meant to test it there. */
#define LEAST_SHARE_WITHIN 0.1

/* The replicates */

static void warn_of_repeats(Effects *self) {
  if (self->design->replicate)
    return;

  g_autofree char *shared = repeats_find(self->design);
  if (!shared)
    return;

  Notice *notice = notices_warn(
      self->warnings, "repeated",
      _("Samples that share their “%s” may not be independent, so this test may mislead."), shared);
  notice_offer(notice, "replicate", shared);
}

static void warn_of_few_replicates(Effects *self, guint index) {
  const EffectTerm *term = effects_term(self, self->chosen[0], index);
  g_auto(NameList) lone = {0};
  g_auto(NameList) few = {0};

  for (guint i = 0; i < term->levels->len; i++) {
    const EffectLevel *level = effect_term_level(term, i);

    if (level->n_replicates == 1)
      name_list_add(&lone, level->name, NULL);
    else if (level->n_replicates > 1 && level->n_replicates < FEWEST_TELLING_REPLICATES)
      name_list_add(&few, level->name, NULL);
  }

  if (lone.count > 0)
    notices_warn(self->warnings, "few-replicates",
                 _("With one replicate, these levels of “%1$s” are drawn but not tested: %2$s."), term->name,
                 name_list_text(&lone));
  if (few.count > 0)
    notices_warn(
        self->warnings, "few-replicates",
        _("With only two replicates, these levels of “%1$s” have wide and unreliable intervals: %2$s."),
        term->name, name_list_text(&few));
}

/* As with a slope that rests on its extremes, or levels that seldom share a block. */
static void warn_of_low_power(Effects *self, guint index) {
  const EffectTerm *term = effects_term(self, self->chosen[0], index);
  gboolean is_weak = term->test.df2 < LEAST_TELLING_FREEDOM && !effects_is_clear(self, term->test.p_value);
  if (!is_weak)
    return;

  const char *format;
  if (term->kind == TERM_NUMBER)
    format = _("The fit along “%1$s” rests on a few extreme values, so even a strong trend may not be clear "
               "(degrees "
               "of freedom: %2$s). If they are far from the rest, compare by bands or by a logarithm.");
  else
    format = _("So few replicates bear on “%1$s” that even a large effect may not be clear (degrees of "
               "freedom: %2$s).");

  notices_warn(self->warnings, "low-power", format, term->name, number_fixed(term->test.df2, 1).text);
}

static double share_within(const Design *design, const Attribute *number) {
  g_autoptr(GArray) observations = design_observe(design, NULL);
  for (guint i = 0; i < observations->len; i++) {
    Observation *observation = &g_array_index(observations, Observation, i);

    observation->response = attribute_value(number, observation->row).number;
  }

  g_autoptr(GPtrArray) replicates = observations_split(observations, design->replicate);
  double within = 0;
  for (guint i = 0; i < replicates->len; i++)
    within += observations_sum_of_squares(replicates->pdata[i]);

  return within / observations_sum_of_squares(observations);
}

static void warn_of_little_within(Effects *self, guint index) {
  const Design *design = self->design;
  const Attribute *term = design->terms[index];
  if (!design->is_within[index])
    return;

  g_autoptr(GArray) everyone = design_observe(design, NULL);
  g_autoptr(GArray) mixed = observations_in_mixed_replicates(everyone, term);
  guint n_mixed = observations_count_replicates(mixed);

  if (2 * n_mixed < design->n_replicates) {
    notices_warn(
        self->warnings, "mostly-between",
        _("Only %1$u of the %2$u replicates hold more than one value of “%3$s”, and its test rests on "
          "those alone."),
        n_mixed, design->n_replicates, term->name);
  } else if (attribute_is_numeric(term) && share_within(design, term) < LEAST_SHARE_WITHIN) {
    Notice *notice = notices_warn(self->warnings, "mostly-between",
                                  _("“%1$s” is tested within each “%2$s”, where it hardly varies. To test it "
                                    "between them, pool the samples of each."),
                                  term->name, design->replicate->name);
    notice_offer(notice, "group-by", design->replicate->name);
  }
}

/* The line */

static gboolean has_pattern(const Effects *self, guint index) {
  for (guint i = 0; i < self->n_chosen; i++) {
    Response response = self->chosen[i];
    double limit = NOTABLE_CORRELATION / sqrt(self->responses[response].n_samples);

    if (effects_term(self, response, index)->lag_correlation > limit)
      return TRUE;
  }

  return FALSE;
}

static void warn_of_pattern(Effects *self, guint index) {
  const Design *design = self->design;
  const char *name = design->terms[index]->name;

  if (design->n_replicates < design->rows->len || !has_pattern(self, index))
    return;

  if (self->has_curve) {
    notices_warn(
        self->warnings, "pattern",
        _("Neighbours along “%s” stray from the curve together, so the intervals may be too narrow."), name);
    return;
  }

  Notice *notice = notices_warn(self->warnings, "pattern",
                                _("The trend with “%s” may be curved, or neighbours alike: they stray from "
                                  "the line together, and the intervals may be too narrow."),
                                name);
  notice_offer(notice, "curve", "");
}

static void warn_of_no_curve(Effects *self) {
  if (!self->has_curve)
    return;

  for (guint i = 0; i < self->design->n_terms; i++) {
    if (!isnan(effects_term(self, self->chosen[0], i)->curvature.value))
      return;
  }

  notices_warn(
      self->warnings, "no-curve", "%s",
      _("No curve was fitted. It takes a number with four different values, or three that are repeated."));
}

/* The samples */

static void warn_of_empty_samples(Effects *self) {
  const Design *design = self->design;
  g_auto(NameList) empty = {0};

  for (guint i = 0; i < design->rows->len; i++) {
    if (self->responses[RESPONSE_OBSERVED].values[i] == 0)
      name_list_add(&empty, design_sample(design, i)->name, NULL);
  }

  if (empty.count > 0)
    notices_warn(self->warnings, "empty-samples",
                 ngettext("%1$u sample is empty, and counts as 0 species seen: %2$s.",
                          "%1$u samples are empty, and count as 0 species seen: %2$s.", empty.count),
                 empty.count, name_list_text(&empty));
}

/* By level, since a loss that falls on one level biases the comparison. */
static void warn_of_thin_samples(Effects *self, Response response) {
  const Design *design = self->design;
  const ResponseEffects *measured = &self->responses[response];
  guint n_left_out = design->rows->len - measured->n_samples;
  if (!measured->values || n_left_out == 0)
    return;

  const EffectTerm *term = effects_term(self, response, 0);
  g_auto(NameList) names = {0};

  for (guint i = 0; i < term->levels->len; i++) {
    const EffectLevel *level = effect_term_level(term, i);
    g_autofree char *share =
        g_strdup_printf(_("%1$u of %2$u"), level->n_left_out, level->n_left_out + level->n_samples);

    if (level->n_left_out > 0)
      name_list_add(&names, level->name, share);
  }

  for (guint i = 0; term->kind == TERM_NUMBER && i < design->rows->len; i++) {
    if (isnan(measured->values[i]))
      name_list_add(&names, design_sample(design, i)->name, NULL);
  }

  const char *format;
  if (response == RESPONSE_TOTAL)
    format =
        ngettext("%1$u sample is too thin for a total, and is left out of that alone: %2$s.",
                 "%1$u samples are too thin for a total, and are left out of that alone: %2$s.", n_left_out);
  else
    format =
        ngettext("%1$u sample is too thin to standardise, and is left out of those results alone: %2$s.",
                 "%1$u samples are too thin to standardise, and are left out of those results alone: %2$s.",
                 n_left_out);

  notices_warn(self->warnings, EFFECTS_THIN_CODE, format, n_left_out, name_list_text(&names));
}

static void warn_of_unequal_effort(Effects *self) {
  Response leading = self->chosen[0];
  gboolean grows_with_effort = leading == RESPONSE_OBSERVED || leading == RESPONSE_INDIVIDUALS;
  if (!grows_with_effort)
    return;

  /* The file shows it, though its samples are single units. */
  const GPtrArray *notes = self->design->dataset->label.notices;
  const Notice *of_reading = notes ? notices_find(notes, "unequal-effort") : NULL;
  if (of_reading)
    notices_warn(self->warnings, of_reading->code, "%s", of_reading->message);

  if (of_reading || !self->has_unequal_effort)
    return;

  Notice *notice =
      notices_warn(self->warnings, "unequal-effort",
                   _("The samples have from %1$s to %2$s sampling units, and more effort finds more."),
                   number_count(self->fewest_units).text, number_count(self->most_units).text);
  if (self->responses[RESPONSE_Q0].values)
    notice_offer(notice, "response", response_names[RESPONSE_Q0]);
}

void effect_warnings_add(Effects *effects) {
  g_return_if_fail(effects != NULL);

  warn_of_repeats(effects);

  for (guint i = 0; i < effects->design->n_terms; i++) {
    warn_of_few_replicates(effects, i);
    warn_of_low_power(effects, i);
    warn_of_little_within(effects, i);
    warn_of_pattern(effects, i);
  }

  warn_of_no_curve(effects);
  warn_of_unequal_effort(effects);
  warn_of_empty_samples(effects);
  warn_of_thin_samples(effects, RESPONSE_Q0);
  warn_of_thin_samples(effects, RESPONSE_TOTAL);
}
