/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/studies/forecast-check.h"

#include "analysis/reasons.h"
#include "stats/diversity/diversity.h"
#include "stats/sampling/resample.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

enum {
  INEXT_RESAMPLES = 50, /* its default */
  MOST_DRAWS = 200      /* for the convex interval of each part */
};
/* Random numbers a resample, past which iNEXT's interval is left out. */
#define MOST_BOOTSTRAP_COST 1e5

typedef enum {
  METHOD_FORECAST,
  METHOD_INEXT,
  N_METHODS
} Method;

typedef struct {
  ForecastPoint guesses[N_METHODS]; /* NAN when the part gives no forecast */
  double seen, size;
  gboolean is_confident_and_low;
} Outcome;

typedef struct {
  RichnessInput whole;
  const Frequencies *basis;
  const Settings *settings;
  Job job;
  double effort;
  gint64 kept_units; /* 0 when individuals are hidden */
  Outcome *outcomes;
} Check;

/* Puts @count of the units, chosen at random, at the start of a copy. */
static guint *choose_units(const UnitSet *set, guint count, Random *random) {
  guint *units = g_memdup2(set->units, set->n_units * sizeof *units);
  for (guint i = 0; i < count; i++) {
    guint chosen = i + (guint)(random_bits(random) % (set->n_units - i)), unit = units[chosen];
    units[chosen] = units[i];
    units[i] = unit;
  }
  return units;
}

/* The part is analysed just as a file of it would be. */
static Richness *analyse_part(const Check *self, const Settings *settings, Random *random) {
  const UnitSet *all = self->kept_units > 0 ? self->whole.units : NULL;
  g_autofree guint *chosen = all ? choose_units(all, (guint)self->kept_units, random) : NULL;
  UnitSet units = {all ? all->matrix : NULL, chosen, (guint)self->kept_units};
  g_autoptr(Frequencies) part = NULL;
  if (self->kept_units == 0)
    part = resample_thin(self->basis, 1 / self->effort, random);
  else if (!all)
    part = resample_fewer_units(self->basis, self->kept_units, random);
  else
    part = self->whole.frequencies->kind == DATA_INCIDENCE ? unit_set_incidences(&units)
                                                           : unit_set_abundances(&units, 1);
  return richness_analyse((RichnessInput){"", part, .units = all ? &units : NULL}, settings,
                          job_nested(self->job));
}

static ForecastPoint extrapolate_as_inext(const Check *self, const Frequencies *part, Random *random) {
  double size = (double)frequencies_size(self->basis), resampled[INEXT_RESAMPLES];
  ForecastPoint guess = {self->effort, diversity_accumulate(part, size).species, NAN, NAN};
  g_autoptr(GArray) community = community_estimate(part);
  if (resample_community_cost(community, frequencies_size(part), part->kind) > MOST_BOOTSTRAP_COST)
    return guess;
  for (int i = 0; i < INEXT_RESAMPLES; i++) {
    g_autoptr(Frequencies) again = resample_again(community, part, random);
    resampled[i] = diversity_accumulate(again, size).species;
  }
  double margin = normal_critical_value(self->settings->level) * gsl_stats_sd(resampled, 1, INEXT_RESAMPLES);
  return (ForecastPoint){self->effort, guess.species, guess.species - margin, guess.species + margin};
}

static void replicate(gpointer context, gint64 item, guint worker) {
  Check *self = context;
  Outcome *outcome = &self->outcomes[item];
  guint64 seed = random_derive_seed(self->settings->seed, (guint64)llround(1000 * self->effort));
  Random random = random_for_block(seed, STREAM_STUDY, (guint64)item);
  Settings settings = *self->settings;
  settings.seed = random_bits(&random);
  settings.draws = MIN(settings.draws, MOST_DRAWS);
  settings.bootstrap = 0;
  g_autoptr(Richness) richness = analyse_part(self, &settings, &random);
  outcome->seen = (double)richness->frequencies->observed;
  outcome->size = (double)frequencies_size(richness->forecast.basis);
  outcome->is_confident_and_low = richness->status == STATUS_OK && richness->trend != TREND_STILL_RISING &&
                                  richness->estimates[ESTIMATOR_CONVEX].upper < (double)self->basis->observed;
  ForecastPoint *forecast = &outcome->guesses[METHOD_FORECAST];
  forecast->effort = self->effort;
  sample_forecast_fill(&richness->forecast, settings.level, forecast, 1);
  outcome->guesses[METHOD_INEXT] =
      richness->forecast.reason ? *forecast : extrapolate_as_inext(self, richness->forecast.basis, &random);
}

/* Both methods are judged on the same parts: those that give a forecast. */
static void put_row(const Check *self, const char *name, double effort, Method method, ResultTable *table) {
  double truth = (double)self->basis->observed, parts = (double)self->settings->replications;
  double size = 0, seen = 0, confident = 0, defined = 0, species = 0, bias = 0, error = 0, intervals = 0,
         held = 0, width = 0;
  for (const Outcome *outcome = self->outcomes; outcome < self->outcomes + self->settings->replications;
       outcome++) {
    ForecastPoint guess = outcome->guesses[method];
    size += outcome->size;
    seen += outcome->seen;
    confident += outcome->is_confident_and_low;
    if (isnan(guess.species))
      continue;
    defined++;
    species += guess.species;
    bias += guess.species / truth - 1;
    error += fabs(log(guess.species / truth));
    if (isnan(guess.lower))
      continue;
    intervals++;
    held += guess.lower <= truth && truth <= guess.upper;
    width += guess.upper - guess.lower;
  }
  result_table_put_text(table, name);
  result_table_put(table, round(size / parts), effort);
  result_table_put_text(table, self->kept_units > 0 ? "units" : "individuals");
  result_table_put_text(table, method == METHOD_FORECAST ? "forecast" : "inext");
  result_table_put_text(table, method == METHOD_FORECAST ? _("Forecast") : _("iNEXT’s extrapolation"));
  result_table_put(table, seen / parts, truth, species / defined, 100 * bias / defined, 100 * error / defined,
                   100 * held / intervals, width / intervals, 100 * defined / parts,
                   self->settings->draws > 0 ? 100 * confident / parts : NAN);
}

static double cost_of(const Check *self) {
  if (self->kept_units == 0)
    return resample_thin_cost(self->basis, 1 / self->effort);
  return self->whole.units ? 0 : resample_fewer_units_cost(self->basis, self->kept_units);
}

/* FALSE when @effort hides nothing, or leaves too few units. A whole number of units makes the effort
 * inexact. */
static gboolean choose_share(Check *self, double effort) {
  gboolean hides_units = self->basis->kind == DATA_INCIDENCE;
  gint64 units = self->basis->units;
  self->kept_units = llround((double)units / effort);
  if (hides_units && self->kept_units < FEWEST_UNITS)
    return FALSE;
  self->effort = hides_units ? fmin((double)units / (double)self->kept_units, MAX_EFFORT) : effort;
  return self->effort > 1;
}

ResultTable *forecast_check_run(RichnessInput whole, const SampleForecast *forecast, const Settings *settings,
                                Job job, GError **error) {
  g_assert(forecast->reason == REASON_NONE && forecast->basis->open_from == 0);
  Settings resolved = study_settings(&forecast_study, settings, FALSE);
  ForecastPoints asked = forecast_points_asked(settings);
  g_autoptr(ResultTable) table = result_table_new(forecast_study.columns);
  g_autofree Outcome *outcomes = g_new0(Outcome, (gsize)resolved.replications);
  Check check = {whole, forecast->basis, &resolved, job, .outcomes = outcomes};
  for (guint i = 0; i < asked.count; i++) {
    if (!choose_share(&check, asked.points[i].effort))
      continue;
    if (cost_of(&check) > STUDY_MOST_COST) {
      reason_fail(REASON_TOO_LARGE_TO_RESAMPLE, error);
      return NULL;
    }
    if (!job_for_each(job_part(job, i, asked.count), resolved.replications, replicate, &check))
      return NULL;
    for (Method method = 0; method < N_METHODS; method++)
      put_row(&check, whole.name, asked.points[i].effort, method, table);
  }
  if (result_table_n_rows(table) > 0)
    return g_steal_pointer(&table);
  reason_fail(REASON_NOTHING_TO_HIDE, error);
  return NULL;
}

static const ColumnSpec columns[] = {{"model", NULL, VALUE_TEXT, 0},
                                     {"size", N_("Kept"), VALUE_COUNT, 0},
                                     {"effort", N_("Effort (times)"), VALUE_BRIEF, 3},
                                     {"basis", NULL, VALUE_TEXT, 0},
                                     {"method", NULL, VALUE_TEXT, 0},
                                     {NULL, N_("Method"), VALUE_TEXT, 0},
                                     {"seen", N_("Seen"), VALUE_FIXED, 0},
                                     {"truth", N_("Truth"), VALUE_COUNT, 0},
                                     {"species", N_("Predicted"), VALUE_FIXED, 0},
                                     {"bias_percent", NULL, VALUE_FIXED, 1},
                                     /* xgettext:no-c-format */
                                     {"error_percent", N_("Error (%)"), VALUE_FIXED, 1},
                                     /* xgettext:no-c-format */
                                     {"coverage_percent", N_("Covers (%)"), VALUE_FIXED, 1},
                                     {"width", N_("Width"), VALUE_FIXED, 0},
                                     {"defined_percent", NULL, VALUE_FIXED, 1},
                                     {"confident_low_percent", NULL, VALUE_FIXED, 1},
                                     {0}};

const Study forecast_study = {"forecast", columns, .replications = 200};
