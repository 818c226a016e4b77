/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/fixtures.h"

#include "stats/convex/model.h"

void check_near(const char *place, const char *what, double value, double expected, double tolerance) {
  if (!(fabs(value - expected) <= tolerance))
    g_error("%s: %s is %.17g, not within %g of %.17g", place, what, value, tolerance, expected);
}

JsonNode *reference_load_root(const char *name) {
  g_autoptr(JsonParser) parser = json_parser_new();
  g_autoptr(GError) error = NULL;
  json_parser_load_from_file(parser, g_test_get_filename(G_TEST_DIST, "reference", name, NULL), &error);
  g_assert_no_error(error);
  return json_node_copy(json_parser_get_root(parser));
}

JsonArray *reference_load(const char *name) {
  g_autoptr(JsonNode) root = reference_load_root(name);
  JsonArray *cases = json_node_dup_array(root);
  g_assert_cmpuint(json_array_get_length(cases), >, 0);
  return cases;
}

double reference_number(JsonObject *object, const char *member, guint index) {
  return json_array_get_double_element(json_object_get_array_member(object, member), index);
}

Frequencies *reference_frequencies(JsonObject *object) {
  JsonArray *pairs = json_object_get_array_member(object, "frequencies");
  guint count = json_array_get_length(pairs);
  g_autofree FrequencyClass *classes = g_new(FrequencyClass, count);
  for (guint i = 0; i < count; i++) {
    JsonArray *pair = json_array_get_array_element(pairs, i);
    classes[i] = (FrequencyClass){json_array_get_int_element(pair, 0), json_array_get_int_element(pair, 1)};
  }
  Frequencies *sample =
      frequencies_new(classes, count, 1, json_object_get_int_member_with_default(object, "open_from", 0));
  gint64 units = json_object_get_int_member_with_default(object, "units", 0);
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

void reference_check(double value, JsonNode *expected, double tolerance) {
  if (JSON_NODE_HOLDS_NULL(expected))
    g_assert_false(isfinite(value));
  else
    assert_near(value, json_node_get_double(expected),
                tolerance * fmax(fabs(json_node_get_double(expected)), 1));
}

void reference_check_estimate(Estimate estimate, JsonObject *expected, double tolerance) {
  static const char *const members[] = {"total", "se", "lower", "upper"};
  double values[] = {estimate.total, estimate.se, estimate.lower, estimate.upper};
  for (guint m = 0; m < json_object_get_size(expected); m++)
    reference_check(values[m], json_object_get_member(expected, members[m]), tolerance);
}
