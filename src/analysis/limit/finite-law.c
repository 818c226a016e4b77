/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/finite-law.h"

#include "analysis/reasons.h"
#include "stats/sampling/pmf-sample.h"

#include <math.h>

/* An error in a probability that is no larger than this is what rounding leaves of 0. */
#define ROUNDING_NOISE 1e-13

/* Refits are too slow past so many classes in one sample, or past so many in all when the samples are not
 * small. */
#define MOST_CLASSES_IN_SAMPLE 1e6
#define MOST_CLASSES_IN_ALL 2e7
#define MOST_CLASSES_IN_SMALL_SAMPLE 2000

typedef struct {
  const ConvexPmf *pmf;
  const Settings *settings;
  const LimitWindow *window;
  Refitter *refitters; /* one a thread */
  double *errors;      /* by sample and class */
} Run;

void refitter_clear(Refitter *self) {
  support_reduction_clear(&self->workspace);
  knot_search_clear(&self->search);
  g_clear_pointer(&self->classes, g_array_unref);
}

ConvexPmf *refitter_fit(Refitter *self, const ConvexPmf *pmf, const GArray *classes) {
  const FrequencyClass *drawn = (const FrequencyClass *)classes->data;

  return convex_refit(&self->workspace, &self->search, drawn, classes->len, pmf);
}

ConvexPmf *refitter_draw(Refitter *self, const ConvexPmf *pmf, gint64 size, Random *random) {
  if (!self->classes)
    self->classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));

  pmf_sample(pmf, size, random, self->classes);

  return refitter_fit(self, pmf, self->classes);
}

void finite_errors(const LimitWindow *truth, const ConvexPmf *fit, Process process, double *errors) {
  g_assert(convex_pmf_first(fit) == truth->first);

  double root = sqrt(fit->mass);
  double cdf = 0;
  double cdf_sum = 0;

  /* Each height gives way to its error. */
  convex_pmf_first_heights(fit, truth->shown, errors);

  for (gsize k = 0; k < truth->shown; k++) {
    double error = errors[k] / fit->mass - truth->probabilities[k];

    cdf_sum += cdf;
    cdf += error;

    if (process == PROCESS_CDF)
      error = cdf;
    else if (process == PROCESS_CDF_SUM)
      error = cdf_sum;

    errors[k] = fabs(error) > ROUNDING_NOISE ? root * error : 0;
  }
}

gboolean refits_are_too_slow(const ConvexPmf *pmf, double size, double refits) {
  double classes = pmf_sample_max_classes(pmf, size);

  if (classes <= MOST_CLASSES_IN_SMALL_SAMPLE)
    return FALSE;

  return classes > MOST_CLASSES_IN_SAMPLE || classes * refits > MOST_CLASSES_IN_ALL;
}

static void draw_sample(gpointer context, gint64 item, guint worker) {
  Run *run = context;
  const Settings *settings = run->settings;
  double *errors = run->errors + (gsize)item * run->window->shown;

  Random random = random_for_block(settings->seed, STREAM_SAMPLE, (guint64)item);
  g_autoptr(ConvexPmf) fit = refitter_draw(&run->refitters[worker], run->pmf, settings->finite_size, &random);

  finite_errors(run->window, fit, settings->process, errors);
}

Distribution *finite_law_simulate(const ConvexPmf *pmf, const Settings *settings, Job job, GError **error) {
  g_return_val_if_fail(pmf != NULL, NULL);

  gint64 n_samples = MIN(settings->draws, FINITE_MAX_SAMPLES);
  if (refits_are_too_slow(pmf, (double)settings->finite_size, (double)n_samples)) {
    reason_fail(REASON_TOO_MANY_TO_REFIT, error);
    return NULL;
  }

  g_autoptr(LimitWindow) window = limit_window_new(pmf, (gsize)settings->classes);
  g_autofree Refitter *refitters = g_new0(Refitter, job.threads);
  g_autofree double *errors = g_new(double, (gsize)n_samples * window->shown);
  Run run = {.pmf = pmf, .settings = settings, .window = window, .refitters = refitters, .errors = errors};

  job_for_each(job, n_samples, draw_sample, &run);
  for (guint i = 0; i < job.threads; i++)
    refitter_clear(&refitters[i]);

  if (!progress_check(job.progress, error))
    return NULL;

  Distribution *laws = g_atomic_rc_box_alloc(window->shown * sizeof *laws);
  for (gsize k = 0; k < window->shown; k++)
    distribution_init_from_values(&laws[k], errors + k, window->shown, n_samples);

  return laws;
}
