/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/accumulation.h"

#include "stats/diversity/diversity.h"
#include "stats/estimators/estimate.h"
#include "stats/sampling/resample.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

enum {
  RAREFIED_STEPS = 28,
  EXTRAPOLATED_STEPS = ACCUMULATION_POINTS - 1 - RAREFIED_STEPS
};
/* Random numbers a replicate, past which the band is left out. */
#define MOST_COST 3e5

typedef struct {
  const GArray *community;
  const Frequencies *sample;
  guint64 seed;
  guint n_points;
  double sizes[ACCUMULATION_POINTS];
  double species[ACCUMULATION_REPLICATES][ACCUMULATION_POINTS];
} Curve;

ResultTable *accumulation_table_new(gboolean is_incidence) {
  const ColumnSpec columns[] = {{"sample", NULL, VALUE_TEXT, 0},
                                {NULL, N_("Sample"), VALUE_TEXT, 0},
                                {"individuals", is_incidence ? NULL : N_("Individuals"), VALUE_FIXED, 0},
                                {"method", NULL, VALUE_TEXT, 0},
                                {"species", N_("Species"), VALUE_FIXED, 1},
                                {"lower", N_("Lower"), VALUE_FIXED, 1},
                                {"upper", N_("Upper"), VALUE_FIXED, 1},
                                {"coverage", N_("Coverage"), VALUE_FIXED, 4},
                                {0}};
  ResultTable *table = result_table_new(columns);
  if (is_incidence)
    result_table_add_column(table, "units", _("Sampling units"), VALUE_FIXED, 0);
  return table;
}

/* Closer together at the start, where the curve bends most. */
guint accumulation_choose_sizes(double n, double *sizes) {
  guint count = 0;
  for (int step = 0; step < ACCUMULATION_POINTS; step++) {
    double share = step <= RAREFIED_STEPS ? pow((double)step / RAREFIED_STEPS, 2)
                                          : 1 + (double)(step - RAREFIED_STEPS) / EXTRAPOLATED_STEPS;
    double size = fmax(round(share * n), 1);
    if (count == 0 || size > sizes[count - 1])
      sizes[count++] = size;
  }
  return count;
}

const char *accumulation_method(double size, double n) {
  return size < n ? "rarefaction" : size > n ? "extrapolation" : "observed";
}

static void replicate(gpointer context, gint64 item, guint worker) {
  Curve *curve = context;
  Random random = random_for_block(curve->seed, STREAM_ACCUMULATION, (guint64)item);
  g_autoptr(Frequencies) sample = resample_again(curve->community, curve->sample, &random);
  for (guint i = 0; i < curve->n_points; i++)
    curve->species[item][i] = diversity_accumulate(sample, curve->sizes[i]).species;
}

gboolean accumulation_add_curve(ResultTable *table, const char *name, const char *title,
                                const Frequencies *frequencies, const Settings *settings, Job job) {
  double n = (double)frequencies_size(frequencies);
  gboolean in_units = frequencies->kind == DATA_INCIDENCE;
  g_autoptr(GArray) community = community_estimate(frequencies);
  g_autofree Curve *curve = g_new0(Curve, 1);
  curve->community = community;
  curve->sample = frequencies;
  curve->seed = settings->seed;
  curve->n_points = accumulation_choose_sizes(n, curve->sizes);
  gboolean has_band = settings->draws > 0 && resample_community_cost(community, frequencies_size(frequencies),
                                                                     frequencies->kind) < MOST_COST;
  if (has_band && !job_for_each(job, ACCUMULATION_REPLICATES, replicate, curve))
    return FALSE;
  for (guint i = 0; i < curve->n_points; i++) {
    double size = curve->sizes[i];
    AccumulationPoint point = diversity_accumulate(frequencies, size);
    double margin =
        has_band ? normal_critical_value(settings->level) *
                       gsl_stats_sd(&curve->species[0][0] + i, ACCUMULATION_POINTS, ACCUMULATION_REPLICATES)
                 : NAN;
    result_table_put_text(table, name);
    result_table_put_text(table, title);
    result_table_put(table, in_units ? NAN : size);
    result_table_put_text(table, accumulation_method(size, n));
    result_table_put(table, point.species, has_band ? fmax(point.species - margin, 0) : NAN,
                     point.species + margin, point.coverage);
    if (in_units)
      result_table_put(table, size);
  }
  return TRUE;
}
