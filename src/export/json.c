/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json.h"

#include "analysis/reasons.h"
#include "analysis/richness/headline.h"
#include "analysis/richness/warnings.h"
#include "export/json-document.h"

#include <math.h>

enum {
  FITTED_CLASSES = 100
};

static void set_fit(JsonBuilder *builder, const ConvexPmf *fit) {
  json_begin_object(builder, "fit");
  json_begin_array(builder, "knots");
  for (gsize i = 0; i < convex_pmf_n_knots(fit); i++)
    json_builder_add_int_value(builder, convex_pmf_knot(fit, i));
  json_begin_array(json_builder_end_array(builder), "weights");
  for (gsize i = 0; i < convex_pmf_n_knots(fit); i++)
    json_builder_add_double_value(builder, convex_pmf_weight(fit, i));
  json_begin_array(json_builder_end_array(builder), "fitted");
  gint64 first = convex_pmf_first(fit);
  for (gint64 at = first; at < first + FITTED_CLASSES && (!fit->bounded || at <= convex_pmf_last(fit)); at++)
    json_builder_add_double_value(builder, convex_pmf_height(fit, at));
  json_set_count(json_builder_end_array(builder), "first", first);
  json_set_count_unless_zero(builder, "cutoff", fit->bounded ? convex_pmf_last(fit) : 0);
  json_set_number(builder, "violation", fit->violation);
  json_builder_end_object(builder);
}

static void set_estimates(JsonBuilder *builder, const Richness *richness, const Settings *settings) {
  json_begin_object(builder, "estimates");
  for (guint i = 0; i < N_ESTIMATORS; i++) {
    Estimate estimate = richness->estimates[i];
    if (!estimator_has_fields(i, settings, richness->frequencies->kind == DATA_INCIDENCE))
      continue;
    json_begin_object(builder, estimators[i].id);
    json_set_number(builder, "total", estimate.total);
    json_set_number(builder, "se", estimate.se);
    json_set_number(builder, "lower", estimate.lower);
    json_set_number(builder, "upper", estimate.upper);
    if (estimate.reason)
      json_set_text(builder, "reason", reason_text(estimate.reason));
    json_builder_end_object(builder);
  }
  json_builder_end_object(builder);
}

static void set_forecast(JsonBuilder *builder, const Richness *richness, const Settings *settings) {
  const SampleForecast *forecast = &richness->forecast;
  ForecastPoints found = forecast->reason ? (ForecastPoints){0} : sample_forecast_points(forecast, settings);
  json_begin_object(builder, "forecast");
  json_set_text(builder, "basis",
                basis_names[forecast->basis->kind == DATA_INCIDENCE ? BASIS_UNITS : BASIS_INDIVIDUALS]);
  json_set_count_unless_zero(builder, "units", forecast->basis->units);
  if (richness->trend == TREND_UNKNOWN)
    json_set_text(builder, "still_rising", NULL);
  else
    json_set_flag(builder, "still_rising", richness->trend == TREND_STILL_RISING);
  json_set_text(builder, "reason", reason_text(forecast->reason));
  json_begin_array(builder, "points");
  for (const ForecastPoint *point = found.points; point < found.points + found.count; point++) {
    json_set_number(json_builder_begin_object(builder), "effort", point->effort);
    json_set_number(builder, "species", point->species);
    json_set_number(builder, "lower", point->lower);
    json_set_number(builder, "upper", point->upper);
    json_builder_end_object(builder);
  }
  json_builder_end_object(json_builder_end_array(builder));
}

static void set_size(JsonBuilder *builder, const Frequencies *frequencies) {
  if (frequencies->kind == DATA_ABUNDANCE) {
    json_set_count(builder, "individuals", frequencies->individuals);
  } else {
    json_set_text(builder, "individuals", NULL);
    json_set_text(builder, "individuals_reason", reason_text(REASON_NEEDS_INDIVIDUALS));
    json_set_count(builder, "occurrences", frequencies->individuals);
  }
  json_set_count_unless_zero(builder, "units", frequencies->units);
}

static void set_diversity(JsonBuilder *builder, const Richness *richness) {
  const Frequencies *frequencies = richness->frequencies;
  double effort = frequencies->open_from > 0 ? NAN : richness->effort;
  json_begin_object(builder, "diversity");
  json_set_number(builder, "coverage", richness->coverage);
  json_set_number(builder, "shannon", richness->shannon);
  json_set_number(builder, "simpson", richness->simpson);
  json_set_number(builder, "individuals_for_99", frequencies->kind == DATA_INCIDENCE ? NAN : effort);
  if (frequencies->kind == DATA_INCIDENCE) {
    json_set_text(builder, "reason", reason_text(REASON_NEEDS_INDIVIDUALS));
    json_set_number(builder, "units_for_99", effort);
  }
  json_builder_end_object(builder);
}

static JsonBuilder *build_result(const Richness *richness, const Settings *settings) {
  const Frequencies *frequencies = richness->frequencies;
  JsonBuilder *builder = json_builder_begin_object(json_builder_new());
  g_autofree char *headline = headline_with_verdict(richness, settings->level);
  json_set_text(builder, "sample", richness->name);
  json_set_text(builder, "status", status_id(richness->status));
  json_set_text(builder, "headline", headline);
  json_set_count(builder, "observed", frequencies->observed);
  set_size(builder, frequencies);
  json_set_count_unless_zero(builder, "open_from", frequencies->open_from);
  json_begin_array(builder, "frequencies");
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    json_builder_add_int_value(json_builder_begin_array(builder), frequencies->classes[i].abundance);
    json_builder_end_array(json_builder_add_int_value(builder, frequencies->classes[i].species));
  }
  json_builder_end_array(builder);
  if (richness->fit)
    set_fit(builder, richness->fit);
  else
    json_set_text(builder, "fit", NULL);
  set_estimates(builder, richness, settings);
  json_begin_object(builder, "convexity");
  json_set_number(builder, "statistic", richness->convexity.statistic);
  json_set_number(builder, "p_value", richness->convexity.p_value);
  set_diversity(json_builder_end_object(builder), richness);
  set_forecast(builder, richness, settings);
  json_set_notices(builder, "warnings", richness->warnings, TRUE);
  return builder;
}

void json_write_fit(FILE *stream, const Request *request, const GPtrArray *results) {
  JsonBuilder *builder = json_begin_document(request);
  json_set_count(builder, "start", ((const Richness *)results->pdata[0])->frequencies->start);
  json_set_count(builder, "bootstrap", request->settings.bootstrap);
  json_set_number(builder, "fraction", request->settings.fraction > 0 ? request->settings.fraction : NAN);
  json_write_up_to_list(stream, json_builder_end_object(builder), "results");
  for (guint i = 0; i < results->len && !ferror(stream); i++)
    json_write_item(stream, build_result(results->pdata[i], &request->settings), i, results->len);
  fputs("]}\n", stream);
}

static void set_law(JsonBuilder *builder, const Distribution *law) {
  static const char *const levels[] = {"0.025", "0.5", "0.975"};
  gboolean has_draws = law->count > 0;
  json_set_number(builder, "mean", has_draws ? distribution_mean(law) : NAN);
  json_set_number(builder, "sd", has_draws ? distribution_sd(law) : NAN);
  json_set_number(builder, "share_zero", has_draws ? distribution_share_zero(law) : NAN);
  json_begin_object(builder, "quantiles");
  for (guint i = 0; i < G_N_ELEMENTS(levels); i++)
    json_set_number(builder, levels[i],
                    has_draws ? distribution_quantile(law, g_ascii_strtod(levels[i], NULL)) : NAN);
  json_set_number(json_builder_end_object(builder), "quantile_accuracy",
                  has_draws ? fmin(distribution_bin_width(law), law->moments.highest - law->moments.lowest)
                            : NAN);
}

void json_write_marginals(FILE *stream, const Findings *findings) {
  const Settings *settings = &findings->request.settings;
  const Marginals *marginals = findings_marginals(findings);
  const Distribution *finite = findings_finite_laws(findings);
  const LimitWindow *window = marginals->window;
  JsonBuilder *builder = json_begin_document(&findings->request);
  json_set_count(builder, "classes", settings->classes);
  json_set_text(builder, "solver", solver_names[settings->solver]);
  json_set_text(builder, "process", process_names[settings->process]);
  json_set_count_unless_zero(builder, "finite", settings->finite_size);
  json_set_flag(json_builder_end_object(builder), "exact", limit_window_is_exact(window));
  json_begin_object(builder, "window");
  json_set_count(builder, "first", window->first);
  json_set_count(builder, "last", window->first + (gint64)window->length - 1);
  json_set_text(builder, "end", limit_window_end_id(window));
  json_builder_end_object(builder);
  if (settings->solver == SOLVER_DYKSTRA) {
    json_begin_object(builder, "cycles");
    json_set_number(builder, "mean", (double)marginals->cycles.total / (double)marginals_draws(marginals));
    json_set_count(builder, "most", marginals->cycles.most);
    json_set_count(builder, "limit", settings->max_cycles);
    json_set_count(builder, "unconverged", (gint64)marginals->cycles.unconverged);
    json_builder_end_object(builder);
  }
  json_write_up_to_list(stream, builder, "marginals");
  for (guint k = 0; k < window->shown; k++) {
    builder = json_builder_begin_object(json_builder_new());
    json_set_count(builder, "class", window->first + k);
    json_set_flag(builder, "knot", window->is_knot[k]);
    json_set_flag(builder, "normal", limit_window_is_normal_at(window, k));
    json_set_number(builder, "unconstrained_sd", limit_unconstrained_sd(window, settings->process, k));
    set_law(builder, &marginals->laws[k]);
    if (finite) {
      json_begin_object(builder, "finite");
      set_law(builder, &finite[k]);
      json_builder_end_object(builder);
    }
    json_write_item(stream, builder, k, (guint)window->shown);
  }
  fputs("]}\n", stream);
}

static JsonBuilder *build_row(const ResultTable *table, guint row) {
  JsonBuilder *builder = json_builder_begin_object(json_builder_new());
  for (guint column = 0; column < table->columns->len; column++) {
    const ResultColumn *spec = result_table_column(table, column);
    const ResultCell *cell = result_table_cell(table, row, column);
    if (!spec->key)
      continue;
    if (spec->kind == VALUE_TEXT)
      json_set_text(builder, spec->key, cell->text);
    else if (spec->kind == VALUE_COUNT && !isnan(cell->number))
      json_set_count(builder, spec->key, cell->count);
    else
      json_set_number(builder, spec->key, cell->number);
    if (g_str_equal(spec->key, "upper_quartile")) {
      json_begin_array(builder, "quartiles");
      json_builder_add_double_value(builder, result_table_find(table, row, "lower_quartile")->number);
      json_builder_add_double_value(builder, cell->number);
      json_builder_end_array(builder);
    }
  }
  return builder;
}

void json_write_study(FILE *stream, const Request *request, const ResultTable *table) {
  JsonBuilder *builder = json_begin_document(request);
  json_set_count(builder, "replications", request->settings.replications);
  json_set_count(builder, "samples", request->settings.samples);
  json_set_count(builder, "reference_draws", request->settings.reference_draws);
  json_begin_array(builder, "sizes");
  for (const gint64 *size = request->settings.study.sizes; *size; size++)
    json_builder_add_int_value(builder, *size);
  json_write_up_to_list(stream, json_builder_end_object(json_builder_end_array(builder)), "rows");
  for (guint row = 0; row < result_table_n_rows(table); row++)
    json_write_item(stream, build_row(table, row), row, result_table_n_rows(table));
  fputs("]}\n", stream);
}
