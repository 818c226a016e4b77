/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/curves.h"

#include "analysis/comparison/accumulation.h"
#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/spread.h"
#include "stats/diversity/diversity.h"
#include "stats/sampling/resample.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  COVERAGE_VALUE = N_HILL_ORDERS,
  VALUES_PER_POINT
};

typedef struct {
  Entrant entrant;
  gboolean against_coverage;
  GArray *community;
  guint n_points;
  double sizes[ACCUMULATION_POINTS], deficits[ACCUMULATION_POINTS];
  HillPoint points[ACCUMULATION_POINTS];
  double deviations[ACCUMULATION_POINTS][VALUES_PER_POINT];
} Curve;

typedef struct {
  Curve *curves;
  const Settings *settings;
  gint64 resamples;
} Curves;

static void resample_once(gconstpointer context, gint64 number, Random *random, double *values) {
  const Curve *curve = context;
  g_autoptr(Frequencies) again = resample_again(curve->community, curve->entrant.frequencies, random);
  HillCurve hill = {again};
  for (guint i = 0; i < curve->n_points; i++, values += VALUES_PER_POINT) {
    double size =
        curve->against_coverage ? diversity_size_for_deficit(again, curve->deficits[i]) : curve->sizes[i];
    HillPoint point = hill_curve_at(&hill, size);
    for (int q = 0; q < N_HILL_ORDERS; q++)
      values[q] = point.orders[q];
    values[COVERAGE_VALUE] =
        curve->against_coverage ? diversity_accumulate(again, curve->sizes[i]).coverage : point.coverage;
  }
}

static void trace(gpointer context, guint index, Job job) {
  const Curves *all = context;
  Curve *curve = &all->curves[index];
  const Frequencies *frequencies = curve->entrant.frequencies;
  gint64 size = frequencies_size(frequencies);
  curve->n_points = accumulation_choose_sizes((double)size, curve->sizes);
  for (guint i = 0; i < curve->n_points; i++) {
    curve->points[i] = hill_at_size(frequencies, curve->sizes[i]);
    curve->deficits[i] = diversity_accumulate(frequencies, curve->sizes[i]).deficit;
  }
  g_autoptr(GArray) community = curve->community = community_estimate(frequencies);
  gboolean is_affordable = resample_community_cost(community, size, frequencies->kind) <= MOST_REPLICATE_COST;
  spread_measure(
      &(Spread){resample_once, curve, curve->n_points * VALUES_PER_POINT, is_affordable ? all->resamples : 0,
                spread_seed_for(all->settings->seed, curve->entrant.sample->name), STREAM_STANDARD},
      curve->deviations[0], job);
}

static ResultTable *new_table(gboolean in_units) {
  const ColumnSpec columns[] = {{"sample", NULL, VALUE_TEXT},
                                {NULL, N_("Sample"), VALUE_TEXT},
                                {"size", in_units ? N_("Sampling units") : N_("Individuals"), VALUE_FIXED, 0},
                                {"method", NULL, VALUE_TEXT},
                                {0}};
  ResultTable *table = result_table_new(columns);
  for (int value = 0; value < VALUES_PER_POINT; value++) {
    gboolean is_order = value < N_HILL_ORDERS;
    const char *key = is_order ? hill_order_keys[value] : "coverage";
    g_autofree char *lower = g_strconcat(key, "_lower", NULL), *upper = g_strconcat(key, "_upper", NULL);
    int digits = is_order ? 1 : 3;
    result_table_add_column(table, key, is_order ? hill_order_title(value) : _("Coverage"), VALUE_FIXED,
                            digits);
    result_table_add_column(table, lower, _("Lower"), VALUE_FIXED, digits);
    result_table_add_column(table, upper, _("Upper"), VALUE_FIXED, digits);
  }
  result_table_add_column(table, "basis", NULL, VALUE_TEXT, 0);
  return table;
}

static void put_band(ResultTable *table, double value, double margin, double highest) {
  if (isnan(margin))
    result_table_put(table, value, NAN, NAN);
  else
    result_table_put(table, value, fmax(value - margin, 0), fmin(value + margin, highest));
}

static void put_curve(ResultTable *table, const Curve *curve, Basis basis, double critical_value) {
  double own_size = (double)frequencies_size(curve->entrant.frequencies);
  for (guint i = 0; i < curve->n_points; i++) {
    result_table_put_text(table, curve->entrant.sample->name);
    result_table_put_text(table, curve->entrant.title);
    result_table_put(table, curve->sizes[i]);
    result_table_put_text(table, accumulation_method(curve->sizes[i], own_size));
    for (int q = 0; q < N_HILL_ORDERS; q++)
      put_band(table, curve->points[i].orders[q], critical_value * curve->deviations[i][q], INFINITY);
    put_band(table, curve->points[i].coverage, critical_value * curve->deviations[i][COVERAGE_VALUE], 1);
    result_table_put_text(table, basis_names[basis]);
  }
}

ResultTable *curves_table(const Request *request, Job job, GError **error) {
  const Settings *settings = &request->settings;
  g_autoptr(Lineup) lineup = lineup_new(request, error);
  if (!lineup)
    return NULL;

  const GArray *entrants = lineup->entrants;
  g_autofree Curve *curves = g_new0(Curve, entrants->len);
  for (guint i = 0; i < entrants->len; i++) {
    curves[i].entrant = g_array_index(entrants, Entrant, i);
    curves[i].against_coverage = settings->against == AGAINST_COVERAGE;
  }

  gboolean has_bands = settings->draws > 0 && entrants->len <= MOST_BANDED_CURVES;
  gint64 resamples = has_bands ? MIN(settings_resplits(settings), ACCUMULATION_REPLICATES) : 0;
  if (!spread_for_each(job, entrants->len, trace, &(Curves){curves, settings, resamples}))
    return NULL;

  Basis basis = lineup->choice.basis;
  ResultTable *table = new_table(basis == BASIS_UNITS);
  for (guint i = 0; i < entrants->len; i++)
    put_curve(table, &curves[i], basis, normal_critical_value(settings->level));
  return table;
}
