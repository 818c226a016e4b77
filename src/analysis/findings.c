/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/findings.h"

/* The results are hidden, so that they can only be read through the accessors that check their type. */
typedef struct {
  Findings shown;
  PartResult results[N_PARTS];
} Whole;

static const struct {
  GBoxedCopyFunc ref;
  GDestroyNotify unref;
} result_types[] = {
    [RESULT_PMF] = {(GBoxedCopyFunc)convex_pmf_ref, (GDestroyNotify)convex_pmf_unref},
    [RESULT_RICHNESS] = {(GBoxedCopyFunc)richness_ref, (GDestroyNotify)richness_unref},
    [RESULT_LAWS] = {g_atomic_rc_box_acquire, g_atomic_rc_box_release},
    [RESULT_MARGINALS] = {g_atomic_rc_box_acquire, (GDestroyNotify)marginals_unref},
    [RESULT_TABLE] = {(GBoxedCopyFunc)result_table_ref, (GDestroyNotify)result_table_unref},
    [RESULT_COMPARISON] = {g_atomic_rc_box_acquire, (GDestroyNotify)comparison_unref},
    [RESULT_EFFECTS] = {g_atomic_rc_box_acquire, (GDestroyNotify)effects_unref},
    [RESULT_SIMILARITY] = {g_atomic_rc_box_acquire, (GDestroyNotify)similarity_unref},
    [RESULT_SAMPLES] = {(GBoxedCopyFunc)g_ptr_array_ref, (GDestroyNotify)g_ptr_array_unref},
};

void part_result_clear(PartResult *self) {
  if (!self->value)
    return;

  result_types[self->type].unref(self->value);
  self->value = NULL;
}

static PartResult part_result_share(const PartResult *self) {
  if (self->value)
    result_types[self->type].ref(self->value);

  return *self;
}

static PartResult *result_of(const Findings *self, Part part) {
  g_assert(part < N_PARTS);

  return &((Whole *)self)->results[part];
}

Findings *findings_new(const Request *request) {
  g_return_val_if_fail(request != NULL, NULL);

  Whole *self = g_atomic_rc_box_new0(Whole);
  request_copy(&self->shown.request, request);

  return &self->shown;
}

Findings *findings_ref(Findings *self) {
  return g_atomic_rc_box_acquire(self);
}

static void findings_clear(gpointer data) {
  Findings *self = data;

  for (Part part = 0; part < N_PARTS; part++)
    part_result_clear(result_of(self, part));

  request_clear(&self->request);
}

void findings_unref(Findings *self) {
  g_atomic_rc_box_release_full(self, findings_clear);
}

void findings_put(Findings *self, Part part, PartResult result, gboolean is_complete) {
  g_assert(!parts_include(self->complete, part));
  g_assert(!findings_has(self, part));

  *result_of(self, part) = result;
  if (is_complete)
    self->complete |= part_bit(part);
}

void findings_adopt(Findings *self, const Findings *other) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(other != NULL);

  guint differences = request_differences(&self->request, &other->request);
  Parts on_offer = other->complete & ~self->complete;

  for (Part part = 0; part < N_PARTS; part++) {
    const PartResult *result = result_of(other, part);
    gboolean still_holds = (result->aspects & differences) == 0;

    if (parts_include(on_offer, part) && still_holds)
      findings_put(self, part, part_result_share(result), TRUE);
  }
}

gboolean findings_has(const Findings *self, Part part) {
  return result_of(self, part)->value != NULL;
}

gboolean findings_share(const Findings *self, const Findings *other, Parts parts) {
  for (Part part = 0; part < N_PARTS; part++) {
    if (!parts_include(parts, part))
      continue;

    if (result_of(self, part)->value != result_of(other, part)->value)
      return FALSE;
  }

  return TRUE;
}

static gpointer value_of(const Findings *self, Part part, ResultType type) {
  const PartResult *result = result_of(self, part);

  g_assert(!result->value || result->type == type);

  return result->value;
}

ConvexPmf *findings_pmf(const Findings *self) {
  return value_of(self, PART_PMF, RESULT_PMF);
}

const ConvexPmf *findings_truth(const Findings *self) {
  return self->request.model ? findings_pmf(self) : NULL;
}

Richness *findings_richness(const Findings *self) {
  Part part = findings_has(self, PART_BOOTSTRAP) ? PART_BOOTSTRAP : PART_RICHNESS;

  return value_of(self, part, RESULT_RICHNESS);
}

const Distribution *findings_total_law(const Findings *self) {
  return value_of(self, PART_TOTAL_LAW, RESULT_LAWS);
}

const UnseenLaw *findings_unseen_law(const Findings *self) {
  return value_of(self, PART_UNSEEN, RESULT_LAWS);
}

const PerturbedClass *findings_perturbed_fits(const Findings *self) {
  return value_of(self, PART_PERTURBED, RESULT_LAWS);
}

const Marginals *findings_marginals(const Findings *self) {
  return value_of(self, PART_MARGINALS, RESULT_MARGINALS);
}

const Distribution *findings_finite_laws(const Findings *self) {
  return value_of(self, PART_FINITE, RESULT_LAWS);
}

const GPtrArray *findings_samples(const Findings *self) {
  return value_of(self, PART_SAMPLES, RESULT_SAMPLES);
}

const Comparison *findings_comparison(const Findings *self) {
  return value_of(self, PART_COMPARISON, RESULT_COMPARISON);
}

const Effects *findings_effects(const Findings *self) {
  return value_of(self, PART_EFFECTS, RESULT_EFFECTS);
}

const Similarity *findings_similarity(const Findings *self) {
  return value_of(self, PART_SIMILARITY, RESULT_SIMILARITY);
}

ResultTable *findings_table(const Findings *self, Part part) {
  return value_of(self, part, RESULT_TABLE);
}

Settings findings_settings(const Findings *self) {
  Settings settings = self->request.settings;

  if (!findings_has(self, PART_BOOTSTRAP))
    settings.bootstrap = 0;

  return settings;
}
