/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/perturbed-fits.h"

#include "stats/convex/projection.h"

#include <math.h>

enum {
  /* A free end sways the fit, so it is kept this far from the classes shown. */
  CLASSES_PAST_SHOWN = 20,
  /* The marginals wait for these, and should fill in at once however many draws they take. */
  MOST_DRAWS = 100000
};

LimitWindow *perturbed_fits_window(const ConvexPmf *fit, const Frequencies *frequencies,
                                   const Settings *settings) {
  gint64 first = convex_pmf_first(fit);
  gint64 last_shown = limit_window_last_shown(fit, (gsize)settings->classes);
  gint64 last = last_shown + CLASSES_PAST_SHOWN;

  if (fit->bounded)
    last = MIN(last, convex_pmf_last(fit));

  LimitWindow *window = limit_window_new_observed(frequencies, first, last);
  window->shown = (gsize)(last_shown - first + 1);

  return window;
}

Simulation perturbed_fits_simulation(const LimitWindow *window, const ConvexPmf *fit,
                                     const Settings *settings) {
  return (Simulation){
      .window = window,
      .settings = settings,
      .solver = SOLVER_EXACT,
      .stream = STREAM_PERTURBED,
      .draws = MIN(settings->draws, MOST_DRAWS),
      .pmf_scale = sqrt(fit->mass),
  };
}

/* The fit with no noise. A histogram is finest around 0, so the draws are measured from it. */
static double *find_centres(const Simulation *simulation) {
  const LimitWindow *window = simulation->window;
  double *centres = g_new(double, window->length);

  for (gsize k = 0; k < window->length; k++)
    centres[k] = simulation->pmf_scale * window->probabilities[k];

  g_auto(SupportReduction) workspace = {0};
  projection_solve(&workspace, centres, NULL, window->length, centres);

  return centres;
}

static const Lanes *subtract_centres(const Simulation *simulation, const LimitSampler *sampler,
                                     Random *random, Lanes *room) {
  const double *centres = simulation->parameters;

  for (gsize k = 0; k < simulation->n_series; k++) {
    FOR_LANES (l) {
      room[k].lane[l] = sampler->projected[k].lane[l] - centres[k];
    }
  }

  return room;
}

PerturbedClass *perturbed_fits_simulate(const ConvexPmf *fit, const Frequencies *frequencies,
                                        const Settings *settings, Job job) {
  g_return_val_if_fail(fit != NULL, NULL);
  g_return_val_if_fail(frequencies != NULL, NULL);

  g_autoptr(LimitWindow) window = perturbed_fits_window(fit, frequencies, settings);
  Simulation simulation = perturbed_fits_simulation(window, fit, settings);
  g_autofree double *centres = find_centres(&simulation);

  simulation.n_series = window->shown;
  simulation.statistic = subtract_centres;
  simulation.parameters = centres;

  g_autofree Distribution *errors = simulation_run(&simulation, job, NULL);
  if (!errors)
    return NULL;

  PerturbedClass *classes = g_atomic_rc_box_alloc(window->shown * sizeof *classes);
  for (gsize k = 0; k < window->shown; k++) {
    classes[k].errors = errors[k];
    classes[k].centre = centres[k];
  }

  return classes;
}
