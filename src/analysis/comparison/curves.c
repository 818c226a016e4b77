/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/curves.h"

#include "analysis/comparison/accumulation.h"
#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/spread.h"
#include "stats/diversity/diversity.h"
#include "stats/sampling/resample.h"

#include <glib/gi18n.h>
#include <math.h>

/* The values of a point are its Hill numbers, and then its coverage. */
enum {
  COVERAGE_VALUE = N_HILL_ORDERS,
  VALUES_PER_POINT
};

typedef struct {
  Entrant entrant;
  guint n_points;
  double sizes[ACCUMULATION_POINTS];
  double deficits[ACCUMULATION_POINTS];
  HillPoint points[ACCUMULATION_POINTS];
  double deviations[ACCUMULATION_POINTS][VALUES_PER_POINT];
} Curve;

typedef struct {
  Curve *curves;
  const Settings *settings;
  gint64 resamples;
} Curves;

typedef struct {
  const Curve *curve;
  const GArray *community;
  Against against;
} Bootstrap;

/* A band is taken across the axis, so against coverage a resample is read where it has the same coverage. */
static void read_point(const Bootstrap *run, HillCurve *resampled, guint index, double *values) {
  const Frequencies *again = resampled->frequencies;
  double size = run->curve->sizes[index];
  HillPoint point;

  if (run->against == AGAINST_COVERAGE) {
    point = hill_curve_at(resampled, diversity_size_for_deficit(again, run->curve->deficits[index]));
    values[COVERAGE_VALUE] = diversity_accumulate(again, size).coverage;
  } else {
    point = hill_curve_at(resampled, size);
    values[COVERAGE_VALUE] = point.coverage;
  }

  for (int q = 0; q < N_HILL_ORDERS; q++)
    values[q] = point.orders[q];
}

static void resample_once(gconstpointer context, gint64 number, Random *random, double *values) {
  const Bootstrap *run = context;
  g_autoptr(Frequencies) again = resample_again(run->community, run->curve->entrant.frequencies, random);
  HillCurve resampled = {.frequencies = again};

  for (guint i = 0; i < run->curve->n_points; i++)
    read_point(run, &resampled, i, values + (gsize)i * VALUES_PER_POINT);
}

static void find_points(Curve *curve) {
  const Frequencies *frequencies = curve->entrant.frequencies;

  curve->n_points = accumulation_choose_sizes((double)frequencies_size(frequencies), curve->sizes);

  for (guint i = 0; i < curve->n_points; i++) {
    curve->points[i] = hill_at_size(frequencies, curve->sizes[i]);
    curve->deficits[i] = diversity_accumulate(frequencies, curve->sizes[i]).deficit;
  }
}

static void find_deviations(Curve *curve, const Settings *settings, gint64 resamples, Job job) {
  const Frequencies *frequencies = curve->entrant.frequencies;
  g_autoptr(GArray) community = community_estimate(frequencies);
  double cost = resample_community_cost(community, frequencies_size(frequencies), frequencies->kind);

  Bootstrap run = {.curve = curve, .community = community, .against = settings->against};
  Spread spread = {
      .replicate = resample_once,
      .context = &run,
      .n_values = curve->n_points * VALUES_PER_POINT,
      .n_replicates = cost <= MOST_REPLICATE_COST ? resamples : 0,
      .seed = spread_seed_for(settings->seed, curve->entrant.sample->name),
      .stream = STREAM_STANDARD,
  };

  spread_measure(&spread, curve->deviations[0], job);
}

static void trace(gpointer context, guint index, Job job) {
  const Curves *all = context;
  Curve *curve = &all->curves[index];

  find_points(curve);
  find_deviations(curve, all->settings, all->resamples, job);
}

static void add_band_columns(ResultTable *table, const char *key, const char *title, int digits) {
  g_autofree char *lower = g_strconcat(key, "_lower", NULL);
  g_autofree char *upper = g_strconcat(key, "_upper", NULL);

  result_table_add_column(table, key, title, VALUE_FIXED, digits);
  result_table_add_column(table, lower, _("Lower"), VALUE_FIXED, digits);
  result_table_add_column(table, upper, _("Upper"), VALUE_FIXED, digits);
}

static ResultTable *new_table(Basis basis) {
  const char *size_title = basis == BASIS_UNITS ? N_("Sampling units") : N_("Individuals");
  const ColumnSpec columns[] = {
      {"sample", NULL, VALUE_TEXT, 0},
      {NULL, N_("Sample"), VALUE_TEXT, 0},
      {"size", size_title, VALUE_FIXED, 0},
      {"method", NULL, VALUE_TEXT, 0},
      {0},
  };
  ResultTable *table = result_table_new(columns);

  for (int q = 0; q < N_HILL_ORDERS; q++)
    add_band_columns(table, hill_order_keys[q], hill_order_title(q), 1);
  add_band_columns(table, "coverage", _("Coverage"), 3);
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
    const HillPoint *point = &curve->points[i];
    const double *deviations = curve->deviations[i];

    result_table_put_text(table, curve->entrant.sample->name);
    result_table_put_text(table, curve->entrant.title);
    result_table_put(table, curve->sizes[i]);
    result_table_put_text(table, accumulation_method(curve->sizes[i], own_size));

    for (int q = 0; q < N_HILL_ORDERS; q++)
      put_band(table, point->orders[q], critical_value * deviations[q], INFINITY);
    put_band(table, point->coverage, critical_value * deviations[COVERAGE_VALUE], 1);

    result_table_put_text(table, basis_names[basis]);
  }
}

static gint64 count_resamples(const Settings *settings, guint n_curves) {
  if (n_curves > MOST_BANDED_CURVES)
    return 0;

  return MIN(settings_resplits(settings), ACCUMULATION_REPLICATES);
}

ResultTable *curves_table(const Request *request, Job job, GError **error) {
  g_return_val_if_fail(request != NULL, NULL);

  const Settings *settings = &request->settings;
  g_autoptr(Lineup) lineup = lineup_new(request, error);
  if (!lineup)
    return NULL;

  guint n_curves = lineup->entrants->len;
  g_autofree Curve *curves = g_new0(Curve, n_curves);
  for (guint i = 0; i < n_curves; i++)
    curves[i].entrant = g_array_index(lineup->entrants, Entrant, i);

  Curves all = {.curves = curves, .settings = settings, .resamples = count_resamples(settings, n_curves)};
  if (!spread_for_each(job, n_curves, trace, &all))
    return NULL;

  Basis basis = lineup->choice.basis;
  ResultTable *table = new_table(basis);
  for (guint i = 0; i < n_curves; i++)
    put_curve(table, &curves[i], basis, normal_critical_value(settings->level));

  return table;
}
