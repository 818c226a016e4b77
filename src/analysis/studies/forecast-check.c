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

static const struct {
  const char *id;
  const char *title;
} methods[N_METHODS] = {
    [METHOD_FORECAST] = {"forecast", N_("Forecast")},
    [METHOD_INEXT] = {"inext", N_("iNEXT’s extrapolation")},
};

/* Of one part of the sample. */
typedef struct {
  ForecastPoint guesses[N_METHODS]; /* NAN when the part gives no forecast */
  double seen;
  double size;
  gboolean is_confident_and_low;
} Outcome;

typedef struct {
  RichnessInput whole;
  const Frequencies *basis; /* of the whole's forecast */
  const Settings *settings;
  Job job;

  /* For one effort at a time. */
  double effort;
  gint64 kept_units; /* 0 when individuals are hidden */
  Outcome *outcomes;
} Check;

/* Of one method, summed over the parts. */
typedef struct {
  double n_guesses;
  double species;
  double bias;
  double error;

  double n_intervals;
  double n_covering;
  double width;
} Score;

/* Puts @count of the units, chosen at random, at the start of a copy. */
static guint *choose_units(const UnitSet *set, guint count, Random *random) {
  guint *units = g_memdup2(set->units, set->n_units * sizeof *units);

  for (guint i = 0; i < count; i++) {
    guint64 bits = random_bits(random);
    guint chosen = i + (guint)(bits % (set->n_units - i));
    guint unit = units[chosen];

    units[chosen] = units[i];
    units[i] = unit;
  }

  return units;
}

/* Takes @part. @units may be NULL. */
static Richness *analyse_as_file(const Check *self, Frequencies *part, const UnitSet *units,
                                 const Settings *settings) {
  RichnessInput input = {.name = "", .frequencies = part, .units = units};
  Richness *richness = richness_analyse(input, settings, job_nested(self->job));

  frequencies_unref(part);

  return richness;
}

static Richness *analyse_some_units(const Check *self, const Settings *settings, Random *random) {
  const UnitSet *all = self->whole.units;
  guint n_kept = (guint)self->kept_units;
  g_autofree guint *chosen = choose_units(all, n_kept, random);
  UnitSet kept = {.matrix = all->matrix, .units = chosen, .n_units = n_kept};
  Frequencies *part;

  if (self->whole.frequencies->kind == DATA_INCIDENCE)
    part = unit_set_incidences(&kept);
  else
    part = unit_set_abundances(&kept, 1);

  return analyse_as_file(self, part, &kept, settings);
}

/* A random part is analysed just as a file of it would be. */
static Richness *analyse_part(const Check *self, const Settings *settings, Random *random) {
  if (self->kept_units > 0 && self->whole.units)
    return analyse_some_units(self, settings, random);

  Frequencies *part;
  if (self->kept_units > 0)
    part = resample_fewer_units(self->basis, self->kept_units, random);
  else
    part = resample_thin(self->basis, 1 / self->effort, random);

  return analyse_as_file(self, part, NULL, settings);
}

static ForecastPoint extrapolate_as_inext(const Check *self, const Frequencies *part, Random *random) {
  double size = (double)frequencies_size(self->basis);
  double species = diversity_accumulate(part, size).species;
  ForecastPoint guess = {.effort = self->effort, .species = species, .lower = NAN, .upper = NAN};

  g_autoptr(GArray) community = community_estimate(part);
  if (resample_community_cost(community, frequencies_size(part), part->kind) > MOST_BOOTSTRAP_COST)
    return guess;

  double resampled[INEXT_RESAMPLES];
  for (int i = 0; i < INEXT_RESAMPLES; i++) {
    g_autoptr(Frequencies) again = resample_again(community, part, random);

    resampled[i] = diversity_accumulate(again, size).species;
  }

  double margin = normal_critical_value(self->settings->level) * gsl_stats_sd(resampled, 1, INEXT_RESAMPLES);
  guess.lower = species - margin;
  guess.upper = species + margin;

  return guess;
}

/* Whether the convex interval of a part comes with no caveat, and yet ends below what the whole has seen. */
static gboolean is_confident_and_low(const Check *self, const Richness *part) {
  gboolean is_confident = part->status == STATUS_OK && part->trend != TREND_STILL_RISING;

  return is_confident && part->estimates[ESTIMATOR_CONVEX].upper < (double)self->basis->observed;
}

static void replicate(gpointer context, gint64 item, guint worker) {
  Check *self = context;
  Outcome *outcome = &self->outcomes[item];

  /* From the effort, so that its parts are the same whichever others are checked. */
  guint64 seed = random_derive_seed(self->settings->seed, (guint64)llround(1000 * self->effort));
  Random random = random_for_block(seed, STREAM_STUDY, (guint64)item);

  Settings settings = *self->settings;
  settings.seed = random_bits(&random);
  settings.draws = MIN(settings.draws, MOST_DRAWS);
  settings.bootstrap = 0;

  g_autoptr(Richness) part = analyse_part(self, &settings, &random);
  outcome->seen = (double)part->frequencies->observed;
  outcome->size = (double)frequencies_size(part->forecast.basis);
  outcome->is_confident_and_low = is_confident_and_low(self, part);

  ForecastPoint forecast = {.effort = self->effort};
  sample_forecast_fill(&part->forecast, settings.level, &forecast, 1);
  outcome->guesses[METHOD_FORECAST] = forecast;

  /* Both methods are judged on the same parts: those that give a forecast. */
  if (part->forecast.reason == REASON_NONE)
    outcome->guesses[METHOD_INEXT] = extrapolate_as_inext(self, part->forecast.basis, &random);
  else
    outcome->guesses[METHOD_INEXT] = forecast;
}

static void score_add(Score *self, ForecastPoint guess, double truth) {
  if (isnan(guess.species))
    return;

  self->n_guesses++;
  self->species += guess.species;
  self->bias += guess.species / truth - 1;
  self->error += fabs(log(guess.species / truth));

  if (isnan(guess.lower))
    return;

  self->n_intervals++;
  self->width += guess.upper - guess.lower;
  if (guess.lower <= truth && truth <= guess.upper)
    self->n_covering++;
}

static void put_score(ResultTable *table, const Check *self, Method method) {
  gint64 n_parts = self->settings->replications;
  double truth = (double)self->basis->observed;
  Score score = {0};

  for (gint64 i = 0; i < n_parts; i++)
    score_add(&score, self->outcomes[i].guesses[method], truth);

  double species = score.species / score.n_guesses;
  double bias = 100 * score.bias / score.n_guesses;
  double error = 100 * score.error / score.n_guesses;
  double coverage = 100 * score.n_covering / score.n_intervals;
  double width = score.width / score.n_intervals;
  double defined = 100 * score.n_guesses / (double)n_parts;

  result_table_put(table, truth, species, bias, error, coverage, width, defined);
}

/* @effort is the one that was asked for. */
static void put_row(ResultTable *table, const Check *self, double effort, Method method) {
  double n_parts = (double)self->settings->replications;
  double size = 0;
  double seen = 0;
  double n_confident_and_low = 0;

  for (gint64 i = 0; i < self->settings->replications; i++) {
    const Outcome *outcome = &self->outcomes[i];

    size += outcome->size;
    seen += outcome->seen;
    if (outcome->is_confident_and_low)
      n_confident_and_low++;
  }

  result_table_put_text(table, self->whole.name);
  result_table_put(table, round(size / n_parts), effort);
  result_table_put_text(table, self->kept_units > 0 ? "units" : "individuals");
  result_table_put_text(table, methods[method].id);
  result_table_put_text(table, _(methods[method].title));
  result_table_put(table, seen / n_parts);

  put_score(table, self, method);

  gboolean has_convex_intervals = self->settings->draws > 0;
  result_table_put(table, has_convex_intervals ? 100 * n_confident_and_low / n_parts : NAN);
}

/* In random numbers for one part. */
static double cost_of(const Check *self) {
  if (self->kept_units == 0)
    return resample_thin_cost(self->basis, 1 / self->effort);
  if (!self->whole.units)
    return resample_fewer_units_cost(self->basis, self->kept_units);

  return 0;
}

/* FALSE when @effort hides nothing, or leaves too few units. */
static gboolean choose_share(Check *self, double effort) {
  self->effort = effort;
  self->kept_units = 0;

  if (self->basis->kind == DATA_INCIDENCE) {
    double units = (double)self->basis->units;

    self->kept_units = llround(units / effort);
    if (self->kept_units < FEWEST_UNITS)
      return FALSE;

    /* A whole number of units makes the effort inexact. */
    self->effort = fmin(units / (double)self->kept_units, MAX_EFFORT);
  }

  return self->effort > 1;
}

/* Adds the rows of @effort, if it can be checked. Also FALSE, with no error, when cancelled. */
static gboolean check_effort(Check *self, double effort, ResultTable *table, Job job, GError **error) {
  if (!choose_share(self, effort))
    return TRUE;

  if (cost_of(self) > STUDY_MOST_COST)
    return reason_fail(REASON_TOO_LARGE_TO_RESAMPLE, error);

  if (!job_for_each(job, self->settings->replications, replicate, self))
    return FALSE;

  for (Method method = 0; method < N_METHODS; method++)
    put_row(table, self, effort, method);

  return TRUE;
}

ResultTable *forecast_check_run(RichnessInput whole, const SampleForecast *forecast, const Settings *settings,
                                Job job, GError **error) {
  g_return_val_if_fail(forecast->reason == REASON_NONE, NULL);
  g_return_val_if_fail(forecast->basis->open_from == 0, NULL);

  Settings resolved = study_settings(&forecast_study, settings, FALSE);
  g_autofree Outcome *outcomes = g_new0(Outcome, (gsize)resolved.replications);
  Check check = {
      .whole = whole,
      .basis = forecast->basis,
      .settings = &resolved,
      .job = job,
      .outcomes = outcomes,
  };

  g_autoptr(ResultTable) table = result_table_new(forecast_study.columns);
  ForecastPoints asked = forecast_points_asked(settings);

  for (guint i = 0; i < asked.count; i++)
    if (!check_effort(&check, asked.points[i].effort, table, job_part(job, i, asked.count), error))
      return NULL;

  if (result_table_n_rows(table) == 0) {
    reason_fail(REASON_NOTHING_TO_HIDE, error);
    return NULL;
  }

  return g_steal_pointer(&table);
}

static const ColumnSpec columns[] = {
    {"model", NULL, VALUE_TEXT, 0},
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
    {0},
};

const Study forecast_study = {.name = "forecast", .columns = columns, .replications = 200};
