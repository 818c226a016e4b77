/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/statements.h"

#include "analysis/effects/quantity.h"
#include "analysis/effects/responses.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  SHOWN_DIGITS = 2,
  MOST_DECIMALS = 6
};

/* From this many on, a mean needs no decimal. */
#define LARGE_MEAN 100

#define SMALLEST_SHOWN_P 0.001
/* Below this, a p-value gets a third decimal. */
#define SMALL_P 0.1

/* Numbers */

NumberText effects_spell_p(double p_value) {
  gboolean is_tiny = p_value < SMALLEST_SHOWN_P;
  int decimals = p_value < SMALL_P ? 3 : 2;
  NumberText text;

  g_snprintf(text.text, sizeof text.text, "p %s %.20s", is_tiny ? "<" : "=",
             number_fixed(is_tiny ? SMALLEST_SHOWN_P : p_value, decimals).text);

  return text;
}

typedef struct {
  NumberText value;
  NumberText lower;
  NumberText upper;
} BoundedText;

static int decimals_for(double size) {
  if (!isnormal(size))
    return 1;

  return CLAMP(SHOWN_DIGITS - 1 - (int)floor(log10(size)), 0, MOST_DECIMALS);
}

/* With the digits that its interval calls for, and so that a limit just off 0 does not read as 0. */
static BoundedText spell_bounded(Bounded bounded, int fewest_decimals) {
  double margin = bounded.upper - bounded.value;
  double nearest_limit = fmin(fabs(bounded.lower), fabs(bounded.upper));
  int decimals = MAX(fewest_decimals, decimals_for(fmax(fabs(bounded.value), margin)));

  if (nearest_limit * pow(10, decimals) < 0.5)
    decimals++;

  return (BoundedText){number_fixed(bounded.value, decimals), number_fixed(bounded.lower, decimals),
                       number_fixed(bounded.upper, decimals)};
}

static NumberText spell_percent(double share) {
  double scale = fabs(share) < 0.1 ? 1000 : 100;

  return number_percent(round(scale * share) / scale);
}

static Bounded negate(Bounded bounded) {
  return (Bounded){-bounded.value, -bounded.upper, -bounded.lower};
}

/* A change over @step units: in species, or as a percentage. As a loss if it @is_fall. */
static BoundedText spell_change(Response response, Bounded change, double step, gboolean is_fall) {
  Bounded shown = response_show_change(response, change, step);

  if (!response_is_logarithmic(response))
    return spell_bounded(is_fall ? negate(shown) : shown, 0);

  Bounded gain = {shown.value - 1, shown.lower - 1, shown.upper - 1};
  Bounded share = is_fall ? negate(gain) : gain;

  return (BoundedText){spell_percent(share.value), spell_percent(share.lower), spell_percent(share.upper)};
}

static int decimals_of_mean(Response response, const EffectLevel *level) {
  return response_show_mean(response, level->mean).value < LARGE_MEAN ? 1 : 0;
}

static NumberText spell_mean(Response response, const EffectLevel *level, int decimals) {
  return number_fixed(response_show_mean(response, level->mean).value, decimals);
}

/* Words */

static const char *what_is_counted(const Effects *effects, Response response) {
  gboolean is_by_size = effects->standard.kind == STANDARD_SIZE;

  switch (response) {
  case RESPONSE_INDIVIDUALS:
    if (effects->design->dataset->kind == DATA_INCIDENCE)
      return C_("after “fewer” or “the number of”", "detections");
    return C_("after “fewer” or “the number of”", "individuals");
  case RESPONSE_Q0:
    if (is_by_size)
      return C_("after “fewer” or “the number of”", "species at equal size");
    return C_("after “fewer” or “the number of”", "species at equal coverage");
  case RESPONSE_Q1:
    return C_("after “fewer” or “the number of”", "common species (q = 1)");
  case RESPONSE_Q2:
    return C_("after “fewer” or “the number of”", "dominant species (q = 2)");
  case RESPONSE_TOTAL:
    return C_("after “fewer” or “the number of”", "species (seen and unseen)");
  default:
    return C_("after “fewer” or “the number of”", "species");
  }
}

/* Categories */

static gboolean has_clear_pair(const Effects *effects, const EffectTerm *term) {
  for (guint i = 0; i < term->contrasts->len; i++) {
    if (effects_is_clear(effects, effect_term_contrast(term, i)->contrast.p_adjusted))
      return TRUE;
  }

  return FALSE;
}

/* The test of the whole decides, so that a finding has one chance and not one for each pair. */
gboolean statement_is_clear(const Effects *effects, const EffectTerm *term) {
  if (isnan(term->test.p_value))
    return has_clear_pair(effects, term);

  return effects_is_clear(effects, term->test.p_value);
}

const EffectContrast *statement_find_pair(const Effects *effects, const EffectTerm *term) {
  if (term->contrasts->len == 1 && !term->problem)
    return effect_term_contrast(term, 0);
  if (!statement_is_clear(effects, term))
    return NULL;

  const EffectContrast *widest = NULL;

  for (guint i = 0; i < term->contrasts->len; i++) {
    const EffectContrast *pair = effect_term_contrast(term, i);
    gboolean is_wider =
        !widest || fabs(pair->contrast.difference.value) > fabs(widest->contrast.difference.value);

    if (is_wider && effects_is_clear(effects, pair->contrast.p_adjusted))
      widest = pair;
  }

  return widest;
}

/* The interval is not adjusted, so the two need explaining where they disagree. */
static char *spell_pair_test(const Effects *effects, const EffectContrast *pair) {
  NumberText p_value = effects_spell_p(pair->contrast.p_adjusted);
  gboolean is_clear_alone = effects_is_clear(effects, pair->contrast.p_value);

  if (is_clear_alone && !effects_is_clear(effects, pair->contrast.p_adjusted))
    return g_strdup_printf(_("%s, adjusted for the number of pairs"), p_value.text);

  return g_strdup(p_value.text);
}

char *statement_of_pair(const Effects *effects, Response response, guint index, const EffectContrast *pair) {
  const EffectTerm *term = effects_term(effects, response, index);
  gboolean is_first_poorer = pair->contrast.difference.value < 0;
  const EffectLevel *poorer = effect_term_level(term, is_first_poorer ? pair->first : pair->second);
  const EffectLevel *richer = effect_term_level(term, is_first_poorer ? pair->second : pair->first);
  Bounded shortfall = is_first_poorer ? pair->contrast.difference : negate(pair->contrast.difference);

  int decimals = decimals_of_mean(response, poorer);
  BoundedText gap = response_is_logarithmic(response)
                        ? spell_bounded(response_show_change(response, shortfall, 1), 0)
                        : spell_bounded(negate(shortfall), decimals);

  const char *numbers_format = response_is_logarithmic(response)
                                   ? _("geometric means %1$s against %2$s (ratio %3$s, %4$s to %5$s; %6$s)")
                                   : _("%1$s against %2$s (difference %3$s, %4$s to %5$s; %6$s)");
  g_autofree char *test = spell_pair_test(effects, pair);
  g_autofree char *numbers = g_strdup_printf(numbers_format, spell_mean(response, poorer, decimals).text,
                                             spell_mean(response, richer, decimals).text, gap.value.text,
                                             gap.lower.text, gap.upper.text, test);

  const char *format;
  if (effects_is_clear(effects, pair->contrast.p_adjusted))
    /* Translators: two levels such as "pasture", what is counted, and then "2.8 against 7.3 (…)". */
    format = _("“%1$s” samples hold fewer %3$s than “%2$s” samples: %4$s.");
  else
    format = _("“%1$s” and “%2$s” samples do not clearly differ in their number of %3$s: %4$s.");

  return g_strdup_printf(format, poorer->name, richer->name, what_is_counted(effects, response), numbers);
}

static char *state_range(const Effects *effects, Response response, guint index) {
  const EffectTerm *term = effects_term(effects, response, index);
  const EffectLevel *poorest = NULL;
  const EffectLevel *richest = NULL;

  for (guint i = 0; i < term->levels->len; i++) {
    const EffectLevel *level = effect_term_level(term, i);
    if (level->n_replicates < FEWEST_TESTED_REPLICATES)
      continue;

    if (!poorest || level->mean.value < poorest->mean.value)
      poorest = level;
    if (!richest || level->mean.value >= richest->mean.value)
      richest = level;
  }
  g_assert(poorest != NULL && richest != NULL);

  const char *format;
  if (statement_is_clear(effects, term))
    format = _(
        "The number of %1$s differs by %2$s (%3$s), from %4$s in “%5$s” samples to %6$s in “%7$s” samples.");
  else
    format = _("The number of %1$s does not clearly differ by %2$s (%3$s). Its mean runs from %4$s in “%5$s” "
               "samples "
               "to %6$s in “%7$s” samples.");

  g_autofree char *name = quantity_name(effects->design->terms[index]);
  int decimals = decimals_of_mean(response, poorest);

  return g_strdup_printf(format, what_is_counted(effects, response), name,
                         effects_spell_p(term->test.p_value).text,
                         spell_mean(response, poorest, decimals).text, poorest->name,
                         spell_mean(response, richest, decimals).text, richest->name);
}

/* Slopes and curves */

static char *state_turn(const Effects *effects, Response response, guint index) {
  const EffectTerm *term = effects_term(effects, response, index);
  const Attribute *number = effects->design->terms[index];
  g_autofree char *name = quantity_name(number);
  g_autofree char *place = quantity_spell_value(number, term->peak, term->step);

  const char *format;
  if (term->curvature.value < 0)
    format = _(
        "The number of %1$s rises and then falls with %2$s, and peaks near %3$s (for the curvature, %4$s).");
  else
    format = _("The number of %1$s falls and then rises with %2$s, and is lowest near %3$s (for the "
               "curvature, %4$s).");

  return g_strdup_printf(format, what_is_counted(effects, response), name, place,
                         effects_spell_p(term->curvature_p_value).text);
}

static char *state_slope(const Effects *effects, Response response, guint index) {
  const EffectTerm *term = effects_term(effects, response, index);
  const Attribute *number = effects->design->terms[index];
  gboolean is_clear = effects_is_clear(effects, term->slope_p_value);
  gboolean is_fall = is_clear && term->slope.value < 0;

  const char *format;
  if (is_fall)
    /* Translators: what is counted, "elevation", a number, "100 m", an interval and "p = 0.01". */
    format = _("The number of %1$s falls with %2$s, by %3$s per %4$s (%5$s to %6$s; %7$s).");
  else if (is_clear)
    format = _("The number of %1$s rises with %2$s, by %3$s per %4$s (%5$s to %6$s; %7$s).");
  else
    format = _(
        "The number of %1$s shows no clear trend with %2$s: a change of %3$s per %4$s (%5$s to %6$s; %7$s).");

  g_autofree char *name = quantity_name(number);
  g_autofree char *step = quantity_spell_step(number, term->step);
  BoundedText change = spell_change(response, term->slope, term->step, is_fall);

  return g_strdup_printf(format, what_is_counted(effects, response), name, change.value.text, step,
                         change.lower.text, change.upper.text, effects_spell_p(term->slope_p_value).text);
}

char *statement_of_term(const Effects *effects, Response response, guint index) {
  const EffectTerm *term = effects_term(effects, response, index);
  const EffectContrast *pair = statement_find_pair(effects, term);

  if (pair)
    return statement_of_pair(effects, response, index, pair);
  if (term->problem)
    return g_strdup(term->problem);
  if (term->kind == TERM_CATEGORY)
    return state_range(effects, response, index);
  if (effects_term_turns(effects, term))
    return state_turn(effects, response, index);

  return state_slope(effects, response, index);
}

/* Interactions */

char *statement_of_interaction(const Effects *effects, Response response) {
  const EffectTerm *term = effects_term(effects, response, EFFECT_INTERACTION);
  if (term->problem)
    return g_strdup(term->problem);

  const char *format;
  if (statement_is_clear(effects, term))
    format = _("The effect of %1$s on the number of %2$s depends on %3$s (interaction, %4$s).");
  else
    format =
        _("The effect of %1$s on the number of %2$s does not clearly depend on %3$s (interaction, %4$s).");

  g_autofree char *first = quantity_name(effects->design->terms[0]);
  g_autofree char *second = quantity_name(effects->design->terms[1]);

  return g_strdup_printf(format, first, what_is_counted(effects, response), second,
                         effects_spell_p(term->test.p_value).text);
}

/* Of a category with two levels in the model, or of a number. */
static char *name_change(const Effects *effects, Response response, guint index) {
  const EffectTerm *term = effects_term(effects, response, index);

  if (term->kind == TERM_NUMBER) {
    g_autofree char *step = quantity_spell_step(effects->design->terms[index], term->step);

    return g_strdup_printf(_("per %s"), step);
  }

  const EffectContrast *pair = effect_term_contrast(term, 0);

  return g_strdup_printf(_("from “%1$s” to “%2$s”"), effect_term_level(term, pair->first)->name,
                         effect_term_level(term, pair->second)->name);
}

char *statement_of_interaction_size(const Effects *effects, Response response) {
  const EffectTerm *term = effects_term(effects, response, EFFECT_INTERACTION);
  guint category = effects_term(effects, response, 1)->kind == TERM_CATEGORY ? 1 : 0;
  const EffectTerm *groups = effects_term(effects, response, category);
  if (term->problem || isnan(term->slope.value) || groups->kind != TERM_CATEGORY)
    return NULL;

  gboolean is_lower = term->slope.value < 0;
  const char *format;
  if (is_lower)
    /* Translators: "per 100 m" or "from “before” to “after”", a number with its interval, and two levels. */
    format = _("The change %1$s is lower by %2$s (%3$s to %4$s) in “%5$s” samples than in “%6$s” samples.");
  else
    format = _("The change %1$s is higher by %2$s (%3$s to %4$s) in “%5$s” samples than in “%6$s” samples.");

  g_autofree char *change = name_change(effects, response, 1 - category);
  BoundedText size = spell_change(response, term->slope, term->step, is_lower);
  const EffectContrast *pair = effect_term_contrast(groups, 0);

  return g_strdup_printf(format, change, size.value.text, size.lower.text, size.upper.text,
                         effect_term_level(groups, pair->second)->name,
                         effect_term_level(groups, pair->first)->name);
}
