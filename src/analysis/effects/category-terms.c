/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/category-terms.h"

#include "stats/diversity/significance.h"

#include <math.h>

/* Adds each level of @column that one of the design's samples has, with its plain mean. */
static void add_levels(EffectTerm *term, const Fitting *fitting, const Attribute *column) {
  g_autoptr(GArray) everyone = design_observe(fitting->effects->design, NULL);
  g_autoptr(GPtrArray) all_parts = observations_split(everyone, column);
  g_autoptr(GPtrArray) measured_parts = observations_split(fitting->measured, column);

  for (guint i = 0; i < column->levels->len; i++) {
    const GArray *all = all_parts->pdata[i];
    const GArray *measured = measured_parts->pdata[i];
    if (all->len == 0)
      continue;

    EffectLevel level = {
        .levels = {i},
        .name = g_strdup(column->levels->pdata[i]),
        .n_samples = measured->len,
        .n_replicates = observations_count_replicates(measured),
        .n_left_out = all->len - measured->len,
        .mean = robust_estimate_interval(observations_mean(measured), fitting->effects->level),
    };

    for (guint j = 0; term->kind == TERM_INTERACTION && j < MOST_TERMS; j++)
      level.levels[j] = observation_level(all, 0, fitting->effects->design->terms[j]);

    g_array_append_val(term->levels, level);
  }
}

/* The indices of the term's levels that are in the model. */
static GArray *list_modelled(const EffectTerm *term, const Coding *coding) {
  GArray *indices = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < term->levels->len; i++) {
    if (coding->rank_of_level[effect_term_level(term, i)->levels[0]] != NO_INDEX)
      g_array_append_val(indices, i);
  }

  return indices;
}

static void adjust_means(EffectTerm *term, const Fitting *fitting, guint index, const GArray *modelled) {
  for (guint i = 0; i < modelled->len; i++) {
    EffectLevel *level = effect_term_level(term, g_array_index(modelled, guint, i));
    double values[MOST_TERMS] = {AT_AVERAGE, AT_AVERAGE};

    values[index] = level->levels[0];
    level->mean = robust_estimate_interval(model_predict(fitting->additive, values), fitting->effects->level);
  }
}

static Contrast contrast_levels(const Fitting *fitting, guint index, guint first, guint second) {
  const Coding *coding = &fitting->codings[index];
  double weights[MOST_CONTRASTED_LEVELS] = {0};
  double subtracted[MOST_CONTRASTED_LEVELS] = {0};

  coding_encode(coding, first, weights);
  coding_encode(coding, second, subtracted);
  for (guint j = 0; j < coding->width; j++)
    weights[j] -= subtracted[j];

  RobustEstimate estimate = model_estimate(fitting->additive, index, weights);

  return (Contrast){
      .difference = robust_estimate_interval(estimate, fitting->effects->level),
      .p_value = robust_estimate_p_value(estimate),
  };
}

static void add_contrasts(EffectTerm *term, const Fitting *fitting, guint index, const GArray *modelled) {
  for (guint i = 0; i < modelled->len && !job_is_cancelled(fitting->job); i++) {
    for (guint j = i + 1; j < modelled->len; j++) {
      EffectContrast pair = {.first = g_array_index(modelled, guint, i),
                             .second = g_array_index(modelled, guint, j)};

      pair.contrast = contrast_levels(fitting, index, effect_term_level(term, pair.first)->levels[0],
                                      effect_term_level(term, pair.second)->levels[0]);
      g_array_append_val(term->contrasts, pair);
    }
  }
}

static void adjust_p_values(EffectTerm *term) {
  guint count = term->contrasts->len;
  g_autofree double *p_values = g_new(double, count);

  for (guint i = 0; i < count; i++)
    p_values[i] = effect_term_contrast(term, i)->contrast.p_value;

  significance_adjust(p_values, count);
  for (guint i = 0; i < count; i++)
    effect_term_contrast(term, i)->contrast.p_adjusted = p_values[i];
}

/* A shared letter says that two were compared, so there are none unless every pair was. */
static void add_letters(EffectTerm *term, const Fitting *fitting, const Coding *coding) {
  guint32 differs[MOST_LETTERED] = {0};

  for (guint i = 0; i < term->contrasts->len; i++) {
    const EffectContrast *pair = effect_term_contrast(term, i);
    guint first = coding->rank_of_level[effect_term_level(term, pair->first)->levels[0]];
    guint second = coding->rank_of_level[effect_term_level(term, pair->second)->levels[0]];

    if (isnan(pair->contrast.p_adjusted))
      return;

    if (effects_is_clear(fitting->effects, pair->contrast.p_adjusted)) {
      differs[first] |= 1U << second;
      differs[second] |= 1U << first;
    }
  }

  g_auto(GStrv) letters = significance_letters(differs, coding->width + 1);

  for (guint i = 0; letters && i < term->levels->len; i++) {
    EffectLevel *level = effect_term_level(term, i);
    guint rank = coding->rank_of_level[level->levels[0]];

    level->letters = g_strdup(rank == NO_INDEX ? "" : letters[rank]);
  }
}

void category_term_fill(EffectTerm *term, const Fitting *fitting, guint index) {
  const Coding *coding = &fitting->codings[index];

  add_levels(term, fitting, fitting->effects->design->terms[index]);
  if (!fitting_has_term(fitting, index))
    return;

  g_autoptr(GArray) modelled = list_modelled(term, coding);
  adjust_means(term, fitting, index, modelled);
  if (modelled->len > MOST_CONTRASTED_LEVELS)
    return;

  add_contrasts(term, fitting, index, modelled);
  adjust_p_values(term);
  if (modelled->len <= MOST_LETTERED)
    add_letters(term, fitting, coding);
}

void category_term_fill_cells(EffectTerm *term, const Fitting *fitting) {
  g_autoptr(Attribute) cells = attribute_new_crossed(fitting->effects->design->terms, MOST_TERMS);

  add_levels(term, fitting, cells);
}
