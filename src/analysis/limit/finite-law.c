/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/finite-law.h"

#include "analysis/reasons.h"
#include "stats/sampling/pmf-sample.h"

#include <math.h>

typedef struct {
  const ConvexPmf *pmf;
  const Settings *settings;
  const LimitWindow *window;
  Refitter *refitters;
  double *errors; /* by sample and class */
} Run;

void refitter_clear(Refitter *self) {
  support_reduction_clear(&self->workspace);
  knot_search_clear(&self->search);
  g_clear_pointer(&self->classes, g_array_unref);
}

ConvexPmf *refitter_fit(Refitter *self, const ConvexPmf *pmf, const GArray *classes) {
  return convex_refit(&self->workspace, &self->search, (const FrequencyClass *)classes->data, classes->len,
                      pmf);
}

ConvexPmf *refitter_draw(Refitter *self, const ConvexPmf *pmf, gint64 size, Random *random) {
  if (!self->classes)
    self->classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  pmf_sample(pmf, size, random, self->classes);
  return refitter_fit(self, pmf, self->classes);
}

void finite_errors(const LimitWindow *truth, const ConvexPmf *fit, Process process, double *errors) {
  g_assert(convex_pmf_first(fit) == truth->first);
  double root = sqrt(fit->mass), cdf = 0, cdf_sum = 0;
  convex_pmf_first_heights(fit, truth->shown, errors);
  for (gsize k = 0; k < truth->shown; k++) {
    double error = errors[k] / fit->mass - truth->probabilities[k];
    cdf_sum += cdf;
    cdf += error;
    error = process == PROCESS_PMF ? error : process == PROCESS_CDF ? cdf : cdf_sum;
    errors[k] = fabs(error) > 1e-13 ? root * error : 0;
  }
}

gboolean refits_are_too_slow(const ConvexPmf *pmf, double size, double refits) {
  double classes = pmf_sample_max_classes(pmf, size);
  return classes > 1e6 || (classes > 2000 && classes * refits > 2e7);
}

static void draw_sample(gpointer context, gint64 item, guint worker) {
  Run *run = context;
  Random random = random_for_block(run->settings->seed, STREAM_SAMPLE, (guint64)item);
  g_autoptr(ConvexPmf) fit =
      refitter_draw(&run->refitters[worker], run->pmf, run->settings->finite_size, &random);
  finite_errors(run->window, fit, run->settings->process, run->errors + (gsize)item * run->window->shown);
}

Distribution *finite_law_simulate(const ConvexPmf *pmf, const Settings *settings, Job job, GError **error) {
  gint64 samples = MIN(settings->draws, FINITE_MAX_SAMPLES);
  if (refits_are_too_slow(pmf, (double)settings->finite_size, (double)samples)) {
    reason_fail(REASON_TOO_MANY_TO_REFIT, error);
    return NULL;
  }
  g_autoptr(LimitWindow) window = limit_window_new(pmf, (gsize)settings->classes);
  g_autofree Refitter *refitters = g_new0(Refitter, job.threads);
  g_autofree double *errors = g_new(double, (gsize)samples * window->shown);
  Run run = {pmf, settings, window, refitters, errors};
  job_for_each(job, samples, draw_sample, &run);
  for (guint i = 0; i < job.threads; i++)
    refitter_clear(&refitters[i]);
  if (!progress_check(job.progress, error))
    return NULL;
  Distribution *laws = g_atomic_rc_box_alloc(window->shown * sizeof *laws);
  for (gsize k = 0; k < window->shown; k++)
    distribution_init_from_values(&laws[k], errors + k, window->shown, samples);
  return laws;
}
