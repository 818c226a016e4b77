/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON of "unseen-cli fit". */
#include "analysis/reasons.h"
#include "analysis/richness/headline.h"
#include "analysis/richness/warnings.h"
#include "export/json-document.h"
#include "export/json.h"

#include <math.h>

enum {
  FITTED_CLASSES = 100
};

static void set_size(json_t *result, const Frequencies *frequencies) {
  if (frequencies->kind == DATA_ABUNDANCE) {
    tree_set_count(result, "individuals", frequencies->individuals);
  } else {
    tree_set_null(result, "individuals");
    tree_set_text(result, "individuals_reason", reason_text(REASON_NEEDS_INDIVIDUALS));
    tree_set_count(result, "occurrences", frequencies->individuals);
  }

  tree_set_count_unless_zero(result, "units", frequencies->units);
}

static void set_frequencies(json_t *result, const Frequencies *frequencies) {
  json_t *pairs = tree_set_array(result, "frequencies");

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    json_t *pair = tree_add_array(pairs);

    tree_add_count(pair, frequencies->classes[i].abundance);
    tree_add_count(pair, frequencies->classes[i].species);
  }
}

static void set_knots(json_t *object, const ConvexPmf *fit) {
  json_t *knots = tree_set_array(object, "knots");
  json_t *weights = tree_set_array(object, "weights");

  for (gsize i = 0; i < convex_pmf_n_knots(fit); i++) {
    tree_add_count(knots, convex_pmf_knot(fit, i));
    tree_add_number(weights, convex_pmf_weight(fit, i));
  }
}

static void set_fitted(json_t *object, const ConvexPmf *fit) {
  json_t *fitted = tree_set_array(object, "fitted");
  gint64 first = convex_pmf_first(fit);
  gint64 last = first + FITTED_CLASSES - 1;

  if (fit->bounded)
    last = MIN(last, convex_pmf_last(fit));

  for (gint64 at = first; at <= last; at++)
    tree_add_number(fitted, convex_pmf_height(fit, at));
}

static void set_fit(json_t *result, const ConvexPmf *fit) {
  if (!fit) {
    tree_set_null(result, "fit");
    return;
  }

  json_t *object = tree_set_object(result, "fit");
  set_knots(object, fit);
  set_fitted(object, fit);
  tree_set_count(object, "first", convex_pmf_first(fit));
  tree_set_count_unless_zero(object, "cutoff", fit->bounded ? convex_pmf_last(fit) : 0);
  tree_set_number(object, "violation", fit->violation);
}

static void set_estimate(json_t *estimates, const char *name, Estimate estimate) {
  json_t *object = tree_set_object(estimates, name);

  tree_set_number(object, "total", estimate.total);
  tree_set_number(object, "se", estimate.se);
  tree_set_number(object, "lower", estimate.lower);
  tree_set_number(object, "upper", estimate.upper);

  if (estimate.reason)
    tree_set_text(object, "reason", reason_text(estimate.reason));
}

static void set_estimates(json_t *result, const Richness *richness, const Settings *settings) {
  gboolean is_incidence = richness->frequencies->kind == DATA_INCIDENCE;
  json_t *estimates = tree_set_object(result, "estimates");

  for (guint i = 0; i < N_ESTIMATORS; i++)
    if (estimator_has_fields(i, settings, is_incidence))
      set_estimate(estimates, estimators[i].id, richness->estimates[i]);
}

static void set_convexity(json_t *result, const Richness *richness) {
  json_t *object = tree_set_object(result, "convexity");

  tree_set_number(object, "statistic", richness->convexity.statistic);
  tree_set_number(object, "p_value", richness->convexity.p_value);
}

static void set_diversity(json_t *result, const Richness *richness) {
  const Frequencies *frequencies = richness->frequencies;
  double effort = frequencies->open_from > 0 ? NAN : richness->effort;
  json_t *object = tree_set_object(result, "diversity");

  tree_set_number(object, "coverage", richness->coverage);
  tree_set_number(object, "shannon", richness->shannon);
  tree_set_number(object, "simpson", richness->simpson);

  if (frequencies->kind == DATA_INCIDENCE) {
    tree_set_null(object, "individuals_for_99");
    tree_set_text(object, "reason", reason_text(REASON_NEEDS_INDIVIDUALS));
    tree_set_number(object, "units_for_99", effort);
  } else {
    tree_set_number(object, "individuals_for_99", effort);
  }
}

static void add_forecast_points(json_t *array, const SampleForecast *forecast, const Settings *settings) {
  ForecastPoints found = sample_forecast_points(forecast, settings);

  for (const ForecastPoint *point = found.points; point < found.points + found.count; point++) {
    json_t *object = tree_add_object(array);

    tree_set_number(object, "effort", point->effort);
    tree_set_number(object, "species", point->species);
    tree_set_number(object, "lower", point->lower);
    tree_set_number(object, "upper", point->upper);
  }
}

static void set_forecast(json_t *result, const Richness *richness, const Settings *settings) {
  const SampleForecast *forecast = &richness->forecast;
  gboolean is_by_units = forecast->basis->kind == DATA_INCIDENCE;
  json_t *object = tree_set_object(result, "forecast");

  tree_set_text(object, "basis", basis_names[is_by_units ? BASIS_UNITS : BASIS_INDIVIDUALS]);
  tree_set_count_unless_zero(object, "units", forecast->basis->units);

  if (richness->trend == TREND_UNKNOWN)
    tree_set_null(object, "still_rising");
  else
    tree_set_flag(object, "still_rising", richness->trend == TREND_STILL_RISING);

  tree_set_text(object, "reason", reason_text(forecast->reason));

  json_t *points = tree_set_array(object, "points");
  if (!forecast->reason)
    add_forecast_points(points, forecast, settings);
}

static json_t *build_result(const Richness *richness, const Settings *settings) {
  const Frequencies *frequencies = richness->frequencies;
  g_autofree char *headline = headline_with_verdict(richness, settings->level);
  json_t *result = tree_new_object();

  tree_set_text(result, "sample", richness->name);
  tree_set_text(result, "status", status_id(richness->status));
  tree_set_text(result, "headline", headline);

  tree_set_count(result, "observed", frequencies->observed);
  set_size(result, frequencies);
  tree_set_count_unless_zero(result, "open_from", frequencies->open_from);
  set_frequencies(result, frequencies);

  set_fit(result, richness->fit);
  set_estimates(result, richness, settings);
  set_convexity(result, richness);
  set_diversity(result, richness);
  set_forecast(result, richness, settings);
  tree_set_warnings(result, richness->warnings);

  return result;
}

static json_t *build_head(const Request *request, const Richness *first_result) {
  const Settings *settings = &request->settings;
  json_t *head = head_new(request);
  json_t *object = head_get_settings(head);

  tree_set_count(object, "start", first_result->frequencies->start);
  tree_set_count(object, "bootstrap", settings->bootstrap);
  tree_set_number(object, "fraction", settings->fraction > 0 ? settings->fraction : NAN);

  return head;
}

void results_json_write_fit(FILE *stream, const Request *request, const GPtrArray *results) {
  g_return_if_fail(stream != NULL);
  g_return_if_fail(request != NULL);
  g_return_if_fail(results != NULL && results->len > 0);

  g_autoptr(json_t) head = build_head(request, results->pdata[0]);
  Listing listing = listing_begin(stream, head, "results");

  for (guint i = 0; i < results->len && !ferror(stream); i++) {
    g_autoptr(json_t) result = build_result(results->pdata[i], &request->settings);

    listing_add(&listing, result);
  }

  listing_end(&listing);
}
