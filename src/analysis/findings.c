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
    [RESULT_SIMILARITY] = {g_atomic_rc_box_acquire, (GDestroyNotify)similarity_unref},
    [RESULT_SAMPLES] = {(GBoxedCopyFunc)g_ptr_array_ref, (GDestroyNotify)g_ptr_array_unref},
};

static PartResult *result_of(const Findings *self, Part part) {
  g_assert(part < N_PARTS);
  return &((Whole *)self)->results[part];
}

Findings *findings_new(const Request *request) {
  Whole *self = g_atomic_rc_box_new0(Whole);
  request_copy(&self->shown.request, request);
  return &self->shown;
}

Findings *findings_ref(Findings *self) {
  return g_atomic_rc_box_acquire(self);
}

void part_result_clear(PartResult *self) {
  if (self->value)
    result_types[self->type].unref(g_steal_pointer(&self->value));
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
  g_assert(!(self->complete & 1U << part) && !findings_has(self, part));
  *result_of(self, part) = result;
  if (is_complete)
    self->complete |= 1U << part;
}

void findings_adopt(Findings *self, const Findings *other) {
  guint differences = request_differences(&self->request, &other->request);
  for (Part part = 0; part < N_PARTS; part++) {
    PartResult result = *result_of(other, part);
    gboolean is_missing = (other->complete & ~self->complete & 1U << part) != 0;
    if (!is_missing || (result.aspects & differences))
      continue;
    if (result.value)
      result_types[result.type].ref(result.value);
    findings_put(self, part, result, TRUE);
  }
}

gboolean findings_has(const Findings *self, Part part) {
  return result_of(self, part)->value != NULL;
}

gboolean findings_share(const Findings *self, const Findings *other, Parts parts) {
  for (Part part = 0; part < N_PARTS; part++)
    if ((parts & 1U << part) && result_of(self, part)->value != result_of(other, part)->value)
      return FALSE;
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
  return value_of(self, findings_has(self, PART_BOOTSTRAP) ? PART_BOOTSTRAP : PART_RICHNESS, RESULT_RICHNESS);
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
