/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Attributes that no file gave: their kinds, their recodings, the rules that edit them, and the sample table.
 */
#include "data/attribute-recoding.h"
#include "data/attribute-rules.h"
#include "data/attribute-text.h"
#include "data/empty-samples.h"
#include "data/sample-names.h"
#include "data/sample-table.h"

#include <math.h>

/* @list is as in "wood||7", where a gap is no value. */
static Attribute *make(const char *name, const char *list) {
  g_auto(GStrv) texts = g_strsplit(list, "|", -1);
  guint n_units = g_strv_length(texts);
  g_autofree AttributeValue *values = g_new0(AttributeValue, n_units);

  for (guint unit = 0; unit < n_units; unit++) {
    if (*texts[unit])
      values[unit] = (AttributeValue){texts[unit], attribute_parse_number_or_date(texts[unit])};
  }

  return attribute_new_from_values(name, ORIGIN_FILE, values, n_units);
}

static void assert_attribute(const Attribute *attribute, const char *values, const char *levels) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint unit = 0; unit < attribute->n_units; unit++) {
    const char *value = attribute_value(attribute, unit).text;

    g_string_append_printf(text, "%s%s", unit > 0 ? "|" : "", value ? value : "");
  }
  g_assert_cmpstr(text->str, ==, values);

  g_string_truncate(text, 0);
  for (guint level = 0; level < attribute->levels->len; level++)
    g_string_append_printf(text, "%s%s", level > 0 ? "|" : "", (const char *)attribute->levels->pdata[level]);
  g_assert_cmpstr(text->str, ==, levels);
}

static void test_kinds(void) {
  g_autoptr(Attribute) category = make("a", "wood|Field|| Wood |field");
  g_assert_cmpint(category->kind, ==, ATTRIBUTE_CATEGORY);
  assert_attribute(category, "wood|Field||wood|Field", "wood|Field");

  g_autoptr(Attribute) number = make("a", "10|9|-1|9.0");
  g_assert_cmpint(number->kind, ==, ATTRIBUTE_NUMBER);
  assert_attribute(number, "10|9|-1|9", "-1|9|10");

  g_autoptr(Attribute) date = make("a", "2021-01-01|2020-07-02");
  g_assert_cmpint(date->kind, ==, ATTRIBUTE_DATE);
  g_assert_cmpfloat(attribute_value(date, 1).number, ==, 2020.5);
}

static void test_text_among_numbers(void) {
  g_autoptr(Attribute) number = make("a", "4|n.d.|3|2|1");
  assert_attribute(number, "4||3|2|1", "1|2|3|4");
  g_assert_cmpstr(number->stray_text, ==, "n.d.");

  g_autoptr(Attribute) labels = attribute_as_category(number);
  assert_attribute(labels, "4|n.d.|3|2|1", "1|2|3|4|n.d.");

  g_autoptr(Attribute) codes = make("a", "1|2|2b");
  g_assert_cmpint(codes->kind, ==, ATTRIBUTE_CATEGORY);
}

static void test_texts(void) {
  static const char *const refused[] = {"", "inf", "0x1F", "1e999", "1,2,3", "2021-02-29", "2021-2-3"};

  g_assert_cmpfloat(attribute_parse_number("−2,5"), ==, -2.5);
  g_assert_cmpfloat(attribute_parse_number("1,250"), ==, 1250);
  g_assert_cmpfloat(attribute_parse_number("0,250"), ==, 0.25);
  g_assert_cmpstr(attribute_spell_date(attribute_parse_date("2020-12-31")).text, ==, "2020-12-31");

  for (guint i = 0; i < G_N_ELEMENTS(refused); i++)
    g_assert_true(isnan(attribute_parse_number_or_date(refused[i])));
}

static void test_recodings(void) {
  g_autoptr(Attribute) height = make("height", "-5|700||0|20");
  g_autoptr(Attribute) site = make("site", "N|S|N|N|W");

  g_autoptr(Attribute) bands = attribute_new_banded(height, (const char *[]){"500", "0", "100", NULL});
  assert_attribute(bands, "< 0|≥ 500||0–100|0–100", "< 0|0–100|≥ 500");

  g_autoptr(Attribute) crossed = attribute_new_crossed((Attribute *[]){site, height}, 2);
  assert_attribute(crossed, "N, -5|S, 700||N, 0|W, 20", "N, -5|N, 0|S, 700|W, 20");

  g_autoptr(Attribute) ordered = attribute_new_reordered(site, (const char *[]){"w", "E", "W", NULL});
  assert_attribute(ordered, "N|S|N|N|W", "W|N|S");

  g_autoptr(Attribute) picked = attribute_new_picked(site, (guint[]){4, NO_INDEX, 0, 4}, 4);
  assert_attribute(picked, "W||N|W", "N|W");
}

static void test_rules_keep_any_text(void) {
  const char *odd = "a;b:c=d,e\\f*";

  g_autoptr(GArray) rules = value_rules_parse(NULL);
  value_rules_add(rules, odd, "P1", "overruled");
  value_rules_add(rules, odd, "P1", odd);
  g_autofree char *values = value_rules_spell(rules);
  g_autoptr(GArray) parsed = value_rules_parse(values);

  g_assert_cmpuint(parsed->len, ==, 1);
  g_assert_cmpstr(g_array_index(parsed, ValueRule, 0).name, ==, odd);
  g_assert_cmpstr(g_array_index(parsed, ValueRule, 0).value, ==, odd);

  const char *items[] = {odd, "z", NULL};
  g_autofree char *lists = list_rules_set("height=1,2", odd, items);
  g_autoptr(GArray) list_rules = list_rules_parse(lists);
  g_assert_cmpstrv(list_rules_find(list_rules, odd)->items, items);

  g_autofree char *rest = list_rules_set(lists, odd, NULL);
  g_assert_cmpstr(rest, ==, "height=1,2");
}

/* Six units, two to a site, which hold one species. */
static Dataset *make_sites(DataKind kind) {
  g_autoptr(Attribute) sites = make("site", "N|N|S|S|W|W");
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  sites->origin = ORIGIN_SAMPLES;

  for (guint unit = 0; unit < sites->n_units; unit++)
    count_matrix_builder_add(builder, 0, count_matrix_builder_add_unit(builder, "plot"), 1);

  g_autoptr(CountMatrix) matrix = count_matrix_builder_finish(builder, kind, NULL, 1, NULL);
  UnitSet all = {.matrix = matrix, .units = (guint[]){0, 1, 2, 3, 4, 5}, .n_units = sites->n_units};
  g_autoptr(Frequencies) pooled = unit_set_frequencies(&all);
  g_autoptr(Dataset) whole = dataset_new(pooled, matrix, NULL);

  static const char *const columns[][2] = {
      {"habitat", "wood|wood|field||bog|fen"}, {"height", "10|20|5|5||"}, {"trap", "a|b|a|b|a|a"}};
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++) {
    g_autoptr(Attribute) column = make(columns[i][0], columns[i][1]);

    dataset_add_attribute(whole, column);
  }

  return dataset_split(whole, sites);
}

static void test_sample_table(void) {
  g_autoptr(Dataset) dataset = make_sites(DATA_ABUNDANCE);
  g_autoptr(GPtrArray) columns = sample_table_columns(dataset);

  /* A trap is finer than the samples. */
  g_assert_cmpuint(columns->len, ==, 2);
  assert_attribute(columns->pdata[0], "wood|field|", "wood|field");
  assert_attribute(columns->pdata[1], "15|5|", "5|15");

  g_autoptr(GError) error = NULL;
  g_assert_nonnull(sample_table_find(dataset, "HEIGHT", NULL));
  g_assert_null(sample_table_find(dataset, "depth", &error));
  g_assert_error(error, SAMPLES_ERROR, SAMPLES_ERROR_NO_ATTRIBUTE);
  g_assert_nonnull(strstr(error->message, "habitat, height"));
}

static void test_empty_samples(void) {
  g_autoptr(Dataset) dataset = make_sites(DATA_INCIDENCE);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_ptr_array_add(names, "E");

  g_autoptr(Dataset) longer = empty_samples_add(dataset, names);
  g_assert_cmpint(dataset_sample(longer, 0)->frequencies->units, ==, 7);
  g_assert_cmpint(frequencies_at(dataset_sample(longer, 0)->frequencies, 6), ==, 1);
  g_assert_cmpint(dataset_sample(longer, 4)->frequencies->observed, ==, 0);
  assert_attribute(longer->split_by, "N|N|S|S|W|W|E", "N|S|W|E");
  assert_attribute(attributes_find(longer->attributes, "height"), "10|20|5|5|||", "5|10|20");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);

  g_test_add_func("/data/attributes/kinds", test_kinds);
  g_test_add_func("/data/attributes/text-among-numbers", test_text_among_numbers);
  g_test_add_func("/data/attributes/texts", test_texts);
  g_test_add_func("/data/attributes/recodings", test_recodings);
  g_test_add_func("/data/attributes/rules-keep-any-text", test_rules_keep_any_text);
  g_test_add_func("/data/sample-table/columns", test_sample_table);
  g_test_add_func("/data/sample-table/empty-samples", test_empty_samples);

  return g_test_run();
}
