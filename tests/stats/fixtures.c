/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/fixtures.h"

#include "stats/convex/model.h"
#include "support/json-query.h"

void check_near(const char *place, const char *what, double value, double expected, double tolerance) {
  if (!(fabs(value - expected) <= tolerance))
    g_error("%s: %s is %.17g, not within %g of %.17g", place, what, value, tolerance, expected);
}

json_t *reference_load_root(const char *name) {
  g_autofree char *text = NULL;
  g_autoptr(GError) error = NULL;

  g_file_get_contents(g_test_get_filename(G_TEST_DIST, "reference", name, NULL), &text, NULL, &error);
  g_assert_no_error(error);

  return parse_json(text);
}

json_t *reference_load(const char *name) {
  json_t *cases = reference_load_root(name);

  g_assert_cmpuint(query_length(cases), >, 0);
  return cases;
}

double reference_number(json_t *object, const char *member, guint index) {
  return query_number(query_element(query_member(object, member), index));
}

static gint64 whole_or_zero(json_t *object, const char *name) {
  json_t *value = json_object_get(object, name);

  return value && !json_is_null(value) ? query_whole(value) : 0;
}

Frequencies *reference_frequencies(json_t *object) {
  json_t *pairs = query_member(object, "frequencies");
  guint count = query_length(pairs);
  g_autofree FrequencyClass *classes = g_new(FrequencyClass, count);
  for (guint i = 0; i < count; i++) {
    json_t *pair = query_element(pairs, i);
    classes[i] = (FrequencyClass){query_whole(query_element(pair, 0)), query_whole(query_element(pair, 1))};
  }
  Frequencies *sample = frequencies_new(classes, count, 1, whole_or_zero(object, "open_from"));
  gint64 units = whole_or_zero(object, "units");
  if (units > 0)
    frequencies_make_incidences(sample, units);
  return sample;
}

Frequencies *sample_parse(const char *pairs, gint64 open_from) {
  g_auto(GStrv) items = g_strsplit(pairs, " ", -1);
  guint count = g_strv_length(items);
  g_autofree FrequencyClass *classes = g_new(FrequencyClass, count);
  for (guint i = 0; i < count; i++) {
    char *colon;
    classes[i].abundance = g_ascii_strtoll(items[i], &colon, 10);
    classes[i].species = g_ascii_strtoll(colon + 1, NULL, 10);
  }
  return frequencies_new(classes, count, 1, open_from);
}

ConvexPmf *model_named(const char *text) {
  g_autoptr(GError) error = NULL;
  ConvexPmf *model = model_parse(text, &error);
  g_assert_no_error(error);
  return model;
}

void reference_check(double value, json_t *expected, double tolerance) {
  if (json_is_null(expected))
    g_assert_false(isfinite(value));
  else
    assert_near(value, query_number(expected), tolerance * fmax(fabs(query_number(expected)), 1));
}

void reference_check_estimate(Estimate estimate, json_t *expected, double tolerance) {
  static const char *const members[] = {"total", "se", "lower", "upper"};
  double values[] = {estimate.total, estimate.se, estimate.lower, estimate.upper};
  for (guint m = 0; m < query_n_members(expected); m++)
    reference_check(values[m], query_member(expected, members[m]), tolerance);
}
