/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The forecast, against an independent implementation and by its properties. */
#include "fixtures.h"
#include "suites.h"

#include "stats/forecast/forecast.h"
#include "stats/sampling/random.h"
#include "support/json-query.h"

enum {
  RANDOM_SAMPLES = 600,
  N_EFFORTS = 40
};

static void check_new_species(double value, json_t *point, const char *member, double observed) {
  double expected = query_number(query_member(point, member));
  assert_near(value, expected, fmax(1e-3 * (expected - observed), 0.01));
}

static void test_reference(void) {
  json_t *cases = reference_load("forecast.json");
  g_assert_cmpuint(query_length(cases), ==, 11);
  for (guint i = 0; i < query_length(cases); i++) {
    json_t *expected = query_element(cases, i);
    g_test_message("%s", text_at(expected, "name"));
    g_autoptr(Frequencies) data = reference_frequencies(expected);
    ForecastModel model;
    double dispersion = query_has(expected, "dispersion") ? number_at(expected, "dispersion") : 1;
    g_assert_cmpint(forecast_fit(&model, data, dispersion), ==, REASON_NONE);
    for (guint prior = 0; prior < N_RATE_PRIORS; prior++)
      assert_near(model.weights[prior], reference_number(expected, "weights", prior), 1e-3);
    json_t *points = query_member(expected, "points");
    for (guint p = 0; p < query_length(points); p++) {
      json_t *answer = query_element(points, p);
      ForecastPoint point = {number_at(answer, "effort")};
      forecast_predict(&model, 0.95, &point, 1);
      check_new_species(point.species, answer, "species", model.observed);
      check_new_species(point.lower, answer, "lower", model.observed);
      check_new_species(point.upper, answer, "upper", model.observed);
    }
  }
}

/* From 1 to @largest, as often in one decade as in another. */
static gint64 random_magnitude(Random *random, double largest) {
  return (gint64)exp(random_uniform(random) * log(largest + 1));
}

/* Smooth or ragged, with a handful of species or 10¹² in a class, of individuals or of units. */
static Frequencies *random_sample(Random *random) {
  static const double scales[] = {3, 30, 1e3, 1e6, 1e12};
  enum {
    MOST_CLASSES = 79
  };
  FrequencyClass classes[MOST_CLASSES + 1];
  double scale = scales[random_bits(random) % G_N_ELEMENTS(scales)], decay = 3 * random_uniform(random);
  gboolean is_ragged = random_bits(random) % 2;
  gint64 units =
      random_bits(random) % 2 ? 2 + random_magnitude(random, random_bits(random) % 8 ? 100 : 1e12) : 0;
  gsize count = (gsize)random_magnitude(random, MOST_CLASSES);
  for (gsize i = 0; i < count; i++) {
    gint64 at = is_ragged && i > 0 ? random_magnitude(random, 100) : (gint64)i + 1;
    gint64 species = is_ragged ? random_magnitude(random, scale)
                               : 1 + random_binomial(random, (gint64)scale, pow((double)at, -decay) / 2);
    classes[i] = (FrequencyClass){units > 0 ? MIN(at, units) : at, species};
  }
  classes[count] = (FrequencyClass){MAX_ABUNDANCE, units == 0 && random_bits(random) % 4 == 0};
  Frequencies *sample = frequencies_new(classes, count + 1, 1, 0);
  if (units > 0)
    frequencies_make_incidences(sample, units);
  return sample;
}

static void test_properties(void) {
  int samples = g_test_thorough() ? 100 * RANDOM_SAMPLES : RANDOM_SAMPLES;
  for (int i = 0; i < samples; i++) {
    Random random = random_for_block(11, STREAM_STUDY, (guint64)i);
    g_autoptr(Frequencies) sample = random_sample(&random);
    ForecastModel model;
    ForecastPoint points[N_EFFORTS];
    g_assert_cmpint(forecast_fit(&model, sample, (double)random_magnitude(&random, 30)), ==, REASON_NONE);
    for (int e = 0; e < N_EFFORTS; e++)
      points[e].effort = fmin(pow(MAX_EFFORT, (double)e / (N_EFFORTS - 1)), MAX_EFFORT);
    forecast_predict(&model, 0.95, points, N_EFFORTS);
    g_assert_cmpfloat(points[0].upper, ==, model.observed);
    for (int e = 1; e < N_EFFORTS; e++) {
      ForecastPoint point = points[e];
      if (!(isfinite(point.upper) && model.observed <= point.lower && point.lower <= point.species &&
            point.species <= point.upper && point.species >= points[e - 1].species))
        g_error("sample %d, effort %g: %.17g, then %.17g in %g to %g", i, point.effort, points[e - 1].species,
                point.species, point.lower, point.upper);
    }
  }
}

static void test_refusals(void) {
  static const struct {
    const char *pairs;
    gint64 open_from, units;
    Reason reason;
  } cases[] = {
      {"1:9 2:4 3:7", 3, 0, REASON_FORECAST_LACKS_CLASSES},
      {"1:9", 1, 0, REASON_FORECAST_LACKS_CLASSES},
      {"1:9 2:4", 0, 2, REASON_FORECAST_LACKS_CLASSES},
      {"60:4", 0, 0, REASON_FORECAST_LACKS_RARE_SPECIES},
      {"", 0, 0, REASON_FORECAST_LACKS_RARE_SPECIES},
      {"1:9 2:4", 0, 3, REASON_NONE},
      {"1:9 2:4 4:7", 4, 0, REASON_NONE},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Frequencies) sample = sample_parse(cases[i].pairs, cases[i].open_from);
    ForecastModel model;
    if (cases[i].units > 0)
      frequencies_make_incidences(sample, cases[i].units);
    g_assert_cmpint(forecast_fit(&model, sample, 1), ==, cases[i].reason);
  }
}

static void test_dispersion(void) {
  assert_near(forecast_dispersion((guint[]){0, 0, 0, 8}, 4), 16.0 / 2, 1e-12);
  assert_near(forecast_dispersion((guint[]){2, 2, 3, 2}, 4), 1, 0);
  assert_near(forecast_dispersion((guint[]){0, 0, 0}, 3), 1, 0);
}

void add_forecast_tests(void) {
  g_test_add_func("/forecast/reference", test_reference);
  g_test_add_func("/forecast/properties", test_properties);
  g_test_add_func("/forecast/refusals", test_refusals);
  g_test_add_func("/forecast/dispersion", test_dispersion);
}
