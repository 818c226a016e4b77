/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each sample's diversity against one or two attributes. An undefined number is NAN.
 *
 * Means, differences, slopes and lines are on the scale of the model, which for individuals is log(1 + n). */
#pragma once

#include "analysis/effects/design.h"
#include "base/job.h"
#include "stats/regression/robust-fit.h"

#include <math.h>

enum {
  /* Past this, a category is tested as a whole and has no pairs. */
  MOST_CONTRASTED_LEVELS = 30
};

/* An effect is the index of a term, or this. */
enum {
  EFFECT_INTERACTION = MOST_TERMS,
  N_EFFECTS
};

/* The code of the warning that some samples lack a response. */
#define EFFECTS_THIN_CODE "left-out"

/* One level of a category, or one combination of the levels of two. */
typedef struct {
  guint levels[MOST_TERMS]; /* of the design's attributes; only the first, for the level of one term */
  char *name;
  guint n_samples; /* that have this response */
  guint n_replicates;
  guint n_left_out; /* too thin for it */
  Bounded mean;     /* with the other term at its mean */
  char *letters;    /* shared with the levels that do not clearly differ; or NULL */
} EffectLevel;

typedef struct {
  guint first; /* the indices of two of the term's EffectLevels */
  guint second;
  Contrast contrast; /* the first less the second */
} EffectContrast;

typedef enum {
  TERM_CATEGORY,
  TERM_NUMBER,
  TERM_INTERACTION
} TermKind;

typedef struct {
  char *name; /* that of its attribute, or "A:B" */
  TermKind kind;
  RobustTest test;
  char *problem; /* why it has no test, as a translated sentence; or NULL */

  /* Of a category. The interaction of two categories has their combinations as its levels. */
  GArray *levels;    /* of EffectLevel; never NULL */
  GArray *contrasts; /* of EffectContrast; never NULL */

  /* Of a number, for one of its units; at its mean, on a curve. Of an interaction with one degree of freedom:
   * the change in the first term's effect (its second level less its first, or its slope) from the second
   * term's first level to its second, or for one of its units. */
  Bounded slope;
  double slope_p_value;
  double step; /* a round number of units to speak of, such as 100 */

  /* Of a number: between each residual and the next, in its order. */
  double lag_correlation;

  /* Of a number with a curve. */
  Bounded curvature; /* the coefficient of its square */
  double curvature_p_value;
  double peak; /* where the curve turns: a trough if the curvature is positive. NAN outside the data. */
} EffectTerm;

typedef struct {
  double x;
  Bounded y;
} EffectPoint;

/* The fit along the first term, when that is a number. */
typedef struct {
  guint level;    /* of the second term, if it is a category; otherwise NO_INDEX */
  GArray *points; /* of EffectPoint, ascending */
} EffectLine;

typedef struct {
  /* Of each of the design's samples: species, individuals and so on, never their logarithm. NAN for a sample
   * that is too thin. NULL for a response that was not measured, which has nothing else either. */
  double *values;
  guint n_samples; /* that have a value */

  GArray *terms; /* of EffectTerm: the design's, and then the interaction if there are two */
  GArray *lines; /* of EffectLine; none unless the response is chosen */
} ResponseEffects;

/* Immutable, and shared between threads by reference. */
typedef struct {
  Design *design;
  double level;
  gboolean has_curve;

  /* Behind q0, q1 and q2, if they were measured. */
  Standard standard;
  gboolean is_by_units; /* they count presences in units, and not individuals */

  /* The sampling units of the samples that are not empty. */
  gint64 fewest_units;
  gint64 most_units;
  gboolean has_unequal_effort;

  Response chosen[N_RESPONSES]; /* those to draw; the first leads. All were measured. */
  guint n_chosen;
  ResponseEffects responses[N_RESPONSES];

  GPtrArray *warnings; /* of Notice, with those of the design */
} Effects;

/* Also NULL, with no error, when cancelled. */
Effects *effects_new(const Request *request, Job job, GError **error);
void effects_unref(Effects *self);

static inline const EffectTerm *effects_term(const Effects *self, Response response, guint index) {
  return &g_array_index(self->responses[response].terms, EffectTerm, index);
}

static inline EffectLevel *effect_term_level(const EffectTerm *self, guint index) {
  return &g_array_index(self->levels, EffectLevel, index);
}

static inline EffectContrast *effect_term_contrast(const EffectTerm *self, guint index) {
  return &g_array_index(self->contrasts, EffectContrast, index);
}

/* FALSE for NAN. */
static inline gboolean effects_is_clear(const Effects *self, double p_value) {
  return p_value < 1 - self->level;
}

/* Whether the interaction is clear, so that neither term has one effect to speak of. */
static inline gboolean effects_interact(const Effects *self, Response response) {
  return self->design->n_terms == MOST_TERMS &&
         effects_is_clear(self, effects_term(self, response, EFFECT_INTERACTION)->test.p_value);
}

/* Whether the term is clearly curved, with its peak or its trough among the data. */
static inline gboolean effects_term_turns(const Effects *self, const EffectTerm *term) {
  return effects_is_clear(self, term->curvature_p_value) && !isnan(term->peak);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Effects, effects_unref)
