/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON of "unseen-cli simulate". */
#include "export/json-document.h"
#include "export/json.h"

#include <math.h>

static void set_quantiles(json_t *parent, const Distribution *law) {
  static const struct {
    const char *name;
    double level;
  } quantiles[] = {{"0.025", 0.025}, {"0.5", 0.5}, {"0.975", 0.975}};
  json_t *object = tree_set_object(parent, "quantiles");

  for (guint i = 0; i < G_N_ELEMENTS(quantiles); i++) {
    double value = law->count > 0 ? distribution_quantile(law, quantiles[i].level) : NAN;

    tree_set_number(object, quantiles[i].name, value);
  }
}

static double quantile_accuracy(const Distribution *law) {
  double range = law->moments.highest - law->moments.lowest;

  return fmin(distribution_bin_width(law), range);
}

static void set_law(json_t *object, const Distribution *law) {
  gboolean has_draws = law->count > 0;

  tree_set_number(object, "mean", has_draws ? distribution_mean(law) : NAN);
  tree_set_number(object, "sd", has_draws ? distribution_sd(law) : NAN);
  tree_set_number(object, "share_zero", has_draws ? distribution_share_zero(law) : NAN);

  set_quantiles(object, law);
  tree_set_number(object, "quantile_accuracy", has_draws ? quantile_accuracy(law) : NAN);
}

/* Of class @k of the window. */
static json_t *build_marginal(const Findings *findings, guint k) {
  const Settings *settings = &findings->request.settings;
  const Marginals *marginals = findings_marginals(findings);
  const Distribution *finite_laws = findings_finite_laws(findings);
  const LimitWindow *window = marginals->window;
  json_t *object = tree_new_object();

  tree_set_count(object, "class", window->first + k);
  tree_set_flag(object, "knot", window->is_knot[k]);
  tree_set_flag(object, "normal", limit_window_is_normal_at(window, k));
  tree_set_number(object, "unconstrained_sd", limit_unconstrained_sd(window, settings->process, k));

  set_law(object, &marginals->laws[k]);
  if (finite_laws)
    set_law(tree_set_object(object, "finite"), &finite_laws[k]);

  return object;
}

static void set_own_settings(json_t *head, const Settings *settings) {
  json_t *object = head_get_settings(head);

  tree_set_count(object, "classes", settings->classes);
  tree_set_text(object, "solver", solver_names[settings->solver]);
  tree_set_text(object, "process", process_names[settings->process]);
  tree_set_count_unless_zero(object, "finite", settings->finite_size);
}

static void set_window(json_t *head, const LimitWindow *window) {
  json_t *object = tree_set_object(head, "window");

  tree_set_count(object, "first", window->first);
  tree_set_count(object, "last", window->first + (gint64)window->length - 1);
  tree_set_text(object, "end", limit_window_end_id(window));
}

static void set_cycles(json_t *head, const Marginals *marginals, const Settings *settings) {
  json_t *object = tree_set_object(head, "cycles");

  tree_set_number(object, "mean", (double)marginals->cycles.total / (double)marginals_draws(marginals));
  tree_set_count(object, "most", marginals->cycles.most);
  tree_set_count(object, "limit", settings->max_cycles);
  tree_set_count(object, "unconverged", (gint64)marginals->cycles.unconverged);
}

static json_t *build_head(const Findings *findings) {
  const Settings *settings = &findings->request.settings;
  const Marginals *marginals = findings_marginals(findings);
  json_t *head = head_new(&findings->request);

  set_own_settings(head, settings);
  tree_set_flag(head, "exact", limit_window_is_exact(marginals->window));
  set_window(head, marginals->window);

  if (settings->solver == SOLVER_DYKSTRA)
    set_cycles(head, marginals, settings);

  return head;
}

void results_json_write_marginals(FILE *stream, const Findings *findings) {
  g_return_if_fail(stream != NULL);
  g_return_if_fail(findings != NULL && findings_marginals(findings) != NULL);

  const LimitWindow *window = findings_marginals(findings)->window;
  g_autoptr(json_t) head = build_head(findings);
  Listing listing = listing_begin(stream, head, "marginals");

  for (guint k = 0; k < window->shown; k++) {
    g_autoptr(json_t) marginal = build_marginal(findings, k);

    listing_add(&listing, marginal);
  }

  listing_end(&listing);
}
