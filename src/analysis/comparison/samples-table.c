/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Programs may count on the order of the columns, so the forecast and what only incidence data have come
 * last. */
#include "analysis/comparison/samples-table.h"

#include "analysis/richness/warnings.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  ResultTable *table;
  const Settings *settings;
  gboolean is_incidence;
} Sheet;

/* @is_late picks between the estimators that only incidence data have, and the others. */
static gboolean has_columns(const Sheet *self, guint estimator, gboolean is_late) {
  return estimator_has_fields(estimator, self->settings, self->is_incidence) &&
         (estimators[estimator].data == FOR_INCIDENCES) == is_late;
}

static void add_column(const Sheet *self, const char *stem, const char *suffix, const char *title) {
  g_autofree char *key = g_strconcat(stem, suffix, NULL);
  result_table_add_column(self->table, key, title, VALUE_FIXED, 0);
}

static void add_estimator_columns(const Sheet *self, gboolean is_late) {
  for (guint i = 0; i < N_ESTIMATORS; i++) {
    if (!has_columns(self, i, is_late))
      continue;
    gboolean is_convex = i == ESTIMATOR_CONVEX;
    const char *chao_title = i == estimator_of_chao(self->is_incidence) ? _(estimators[i].title) : NULL;
    add_column(self, estimators[i].id, "", is_convex ? _("Total") : chao_title);
    add_column(self, estimators[i].id, "_se", NULL);
    add_column(self, estimators[i].id, "_lower", is_convex ? _("Lower") : NULL);
    add_column(self, estimators[i].id, "_upper", is_convex ? _("Upper") : NULL);
  }
}

static void put_estimates(const Sheet *self, const Richness *richness, gboolean is_late) {
  for (guint i = 0; i < N_ESTIMATORS; i++) {
    Estimate estimate = richness->estimates[i];
    if (has_columns(self, i, is_late))
      result_table_put(self->table, estimate.total, estimate.se, estimate.lower, estimate.upper);
  }
}

static void add_forecast_columns(const Sheet *self) {
  ForecastPoints asked = forecast_points_asked(self->settings);
  NumberText main_key = forecast_effort_key(forecast_main_effort(self->settings));
  result_table_add_column(self->table, "still_rising", NULL, VALUE_TEXT, 0);
  for (guint i = 0; i < asked.count; i++) {
    NumberText key = forecast_effort_key(asked.points[i].effort);
    gboolean is_main = g_str_equal(key.text, main_key.text);
    g_autofree char *stem = g_strconcat("forecast_", key.text, NULL),
                    *title = g_strdup_printf(_("Forecast ×%s"), number_brief(asked.points[i].effort, 3).text);
    add_column(self, stem, "", is_main ? title : NULL);
    add_column(self, stem, "_lower", is_main ? _("From") : NULL);
    add_column(self, stem, "_upper", is_main ? _("To") : NULL);
  }
}

static void put_forecast(const Sheet *self, const Richness *richness) {
  static const char *const trends[] = {
      [TREND_UNKNOWN] = "", [TREND_LEVELLING] = "false", [TREND_STILL_RISING] = "true"};
  ForecastPoints found = sample_forecast_points(&richness->forecast, self->settings);
  result_table_put_text(self->table, trends[richness->trend]);
  for (const ForecastPoint *point = found.points; point < found.points + found.count; point++)
    result_table_put(self->table, point->species, point->lower, point->upper);
}

static void add_columns(Sheet *self) {
  const ColumnSpec first_columns[] = {
      {"sample", NULL, VALUE_TEXT, 0},
      {NULL, N_("Sample"), VALUE_TEXT, 0},
      {"status", NULL, VALUE_TEXT, 0},
      {NULL, N_("Status"), VALUE_TEXT, 0},
      {"observed", N_("Seen"), VALUE_COUNT, 0},
      {"individuals", self->is_incidence ? NULL : N_("Individuals"), VALUE_COUNT, 0},
      {"singletons", NULL, VALUE_COUNT, 0},
      {"doubletons", NULL, VALUE_COUNT, 0},
      {0}};
  ResultTable *table = self->table = result_table_new(first_columns);
  if (self->is_incidence)
    result_table_add_column(table, NULL, _("Units"), VALUE_COUNT, 0);
  add_estimator_columns(self, FALSE);
  result_table_add_column(table, "coverage", _("Coverage"), VALUE_FIXED, 3);
  result_table_add_column(table, "shannon", NULL, VALUE_FIXED, 1);
  result_table_add_column(table, "simpson", NULL, VALUE_FIXED, 1);
  result_table_add_column(table, "p_value", NULL, VALUE_FIXED, 3);
  result_table_add_column(table, "warnings", NULL, VALUE_TEXT, 0);
  add_forecast_columns(self);
  if (self->is_incidence)
    result_table_add_column(table, "units", NULL, VALUE_COUNT, 0);
  add_estimator_columns(self, TRUE);
}

static void put_sample(const Sheet *self, const Richness *richness, const char *title) {
  ResultTable *table = self->table;
  const Frequencies *frequencies = richness->frequencies;
  gboolean has_more = richness->status == STATUS_OK && richness->trend == TREND_STILL_RISING;
  result_table_put_text(table, richness->name);
  result_table_put_text(table, title);
  result_table_put_text(table, status_id(richness->status));
  result_table_put_text(table, has_more ? _("Probably more") : status_title(richness->status));
  result_table_put_count(table, frequencies->observed);
  if (self->is_incidence)
    result_table_put(table, NAN);
  else
    result_table_put_count(table, frequencies->individuals);
  result_table_put_count(table, frequencies_at(frequencies, 1));
  result_table_put_count(table, frequencies_at(frequencies, 2));
  if (self->is_incidence)
    result_table_put_count(table, frequencies->units);
  put_estimates(self, richness, FALSE);
  result_table_put(table, richness->coverage, richness->shannon, richness->simpson,
                   richness->convexity.p_value);
  g_autoptr(GString) codes = g_string_new(NULL);
  for (guint i = 0; i < richness->warnings->len; i++)
    g_string_append_printf(codes, "%s%s", i ? " " : "", ((const Notice *)richness->warnings->pdata[i])->code);
  result_table_put_text(table, codes->str);
  put_forecast(self, richness);
  if (self->is_incidence)
    result_table_put_count(table, frequencies->units);
  put_estimates(self, richness, TRUE);
}

ResultTable *richness_samples_table(const GPtrArray *all, const Settings *settings) {
  g_assert(all->len > 0);
  Sheet self = {NULL, settings, ((const Richness *)all->pdata[0])->frequencies->kind == DATA_INCIDENCE};
  add_columns(&self);
  for (guint i = 0; i < all->len; i++) {
    const Richness *richness = all->pdata[i];
    put_sample(&self, richness,
               i == 0 && g_str_equal(richness->name, "pooled") ? _("Pooled") : richness->name);
  }
  return self.table;
}
