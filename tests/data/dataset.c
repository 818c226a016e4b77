/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A dataset that no file gave: its attributes, its samples and its groups. */
#include "data/groups.h"
#include "data/sample-names.h"

enum {
  N_SPECIES = 3,
  N_UNITS = 4
};

static const char *const unit_names[N_UNITS] = {"north_dry", "north_wet", "south_dry", "lake"};
static const gint64 counts[N_UNITS][N_SPECIES] = {{1, 0, 4}, {1, 2, 0}, {0, 0, 3}, {5, 0, 0}};

static CountMatrix *make_matrix(DataKind kind) {
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();

  for (guint unit = 0; unit < N_UNITS; unit++) {
    count_matrix_builder_add_unit(builder, unit_names[unit]);
    for (guint species = 0; species < N_SPECIES; species++)
      count_matrix_builder_add(builder, species, unit, counts[unit][species]);
  }

  return count_matrix_builder_finish(builder, kind, NULL, N_SPECIES, NULL);
}

/* Each unit is a sample. @unit_sizes may be NULL. */
static Dataset *make_plots(DataKind kind, GArray *unit_sizes) {
  g_autoptr(CountMatrix) matrix = make_matrix(kind);
  UnitSet all = {.matrix = matrix, .units = (guint[]){0, 1, 2, 3}, .n_units = N_UNITS};
  g_autoptr(Frequencies) pooled = unit_set_frequencies(&all);
  g_autoptr(Dataset) whole = dataset_new(pooled, matrix, unit_sizes);

  g_autoptr(GPtrArray) notices = notices_new();
  dataset_set_label(whole, &(DatasetLabel){.name = "plots", .notices = notices});

  g_autoptr(Attribute) plot = attribute_new("plot", N_UNITS);
  for (guint unit = 0; unit < N_UNITS; unit++)
    attribute_set_level(plot, unit, attribute_add_level(plot, unit_names[unit]));

  return dataset_split(whole, plot);
}

static Dataset *group(const Dataset *dataset, const char *text, GError **error) {
  g_autoptr(GArray) rules = group_rules_parse(text);

  return groups_apply(dataset, rules, error);
}

static void assert_sample(const Dataset *dataset, guint index, const char *name, gint64 species,
                          gint64 size) {
  const Sample *sample = dataset_sample(dataset, index);

  g_assert_cmpstr(sample->name, ==, name);
  g_assert_cmpint(sample->frequencies->kind, ==, dataset->kind);
  g_assert_cmpint(sample->frequencies->observed, ==, species);
  g_assert_cmpint(frequencies_size(sample->frequencies), ==, size);
}

static void test_any_attribute_gives_samples(void) {
  Dataset *plots = make_plots(DATA_ABUNDANCE, NULL);
  g_autoptr(Attribute) shore = attribute_new("shore", N_UNITS);
  guint far = attribute_add_level(shore, "far");
  guint near = attribute_add_level(shore, "near");
  attribute_set_level(shore, 0, near);
  attribute_set_level(shore, 1, far);
  attribute_set_level(shore, 3, near);
  dataset_add_attribute(plots, shore);

  g_autoptr(Dataset) by_shore = dataset_split(plots, shore);
  g_assert_cmpuint(dataset_n_samples(plots), ==, N_UNITS);
  dataset_unref(plots);

  g_assert_cmpstr(by_shore->label.name, ==, "plots");
  g_assert_cmpuint(by_shore->attributes->len, ==, 2);
  g_assert_true(by_shore->split_by == shore);
  g_assert_cmpuint(dataset_n_samples(by_shore), ==, 2);
  assert_sample(by_shore, 0, "pooled", 3, 16);
  assert_sample(by_shore, 1, "far", 2, 3);
  assert_sample(by_shore, 2, "near", 2, 10);
}

static void test_groups_are_an_attribute(void) {
  g_autoptr(Dataset) plots = make_plots(DATA_INCIDENCE, NULL);
  g_autoptr(Dataset) groups = group(plots, "Wet=north_wet;Dry=north_dry;Dry=s*", NULL);

  const guint expected[N_UNITS] = {1, 0, 1, NO_INDEX};
  g_assert_cmpstr(groups->split_by->name, ==, "group");
  g_assert_cmpmem(groups->split_by->level_of_unit, sizeof expected, expected, sizeof expected);
  g_assert_true(groups->attributes->pdata[0] == plots->split_by);

  g_assert_cmpint(groups->kind, ==, DATA_INCIDENCE);
  assert_sample(groups, 0, "pooled", 3, 4);
  assert_sample(groups, 1, "Wet", 2, 1);
  assert_sample(groups, 2, "Dry", 2, 2);
  g_assert_nonnull(g_strrstr(notices_find(groups->label.notices, "ungrouped")->message, "“lake”"));
}

static void test_units_of_several_sampling_units(void) {
  g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(gint64));
  g_array_append_vals(sizes, (gint64[]){10, 20, 30, 40}, N_UNITS);

  g_autoptr(Dataset) plots = make_plots(DATA_ABUNDANCE, sizes);
  g_autoptr(Dataset) groups = group(plots, "Dry=*_dry", NULL);

  const Frequencies *dry = dataset_sample(groups, 1)->frequencies;
  g_assert_cmpint(dry->kind, ==, DATA_INCIDENCE);
  g_assert_cmpint(dry->units, ==, 40);
  g_assert_cmpint(frequencies_at(dry, 7), ==, 1);
}

static void test_groups_that_cannot_be_made(void) {
  g_autoptr(Dataset) plots = make_plots(DATA_ABUNDANCE, NULL);
  g_autoptr(GError) unknown = NULL;
  g_autoptr(GError) overlap = NULL;

  g_assert_null(group(plots, "East=east*", &unknown));
  g_assert_error(unknown, SAMPLES_ERROR, SAMPLES_ERROR_UNKNOWN);

  g_assert_null(group(plots, "North=north*;Dry=*_dry", &overlap));
  g_assert_error(overlap, SAMPLES_ERROR, SAMPLES_ERROR_IN_TWO_GROUPS);
}

static void test_frequency_table_has_no_group(void) {
  g_autoptr(Frequencies) table = frequencies_from_counts(counts[0], N_SPECIES, 1);
  g_autoptr(Dataset) dataset = dataset_new(table, NULL, NULL);
  g_autoptr(GPtrArray) notices = notices_new();
  dataset_set_label(dataset, &(DatasetLabel){.notices = notices});

  g_autoptr(Dataset) groups = group(dataset, "Nothing=,", NULL);

  g_assert_cmpuint(groups->samples->len, ==, 1);
  assert_sample(groups, 0, "pooled", 2, 5);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);

  g_test_add_func("/data/attributes/give-samples", test_any_attribute_gives_samples);
  g_test_add_func("/data/groups/are-an-attribute", test_groups_are_an_attribute);
  g_test_add_func("/data/groups/unit-sizes", test_units_of_several_sampling_units);
  g_test_add_func("/data/groups/refused", test_groups_that_cannot_be_made);
  g_test_add_func("/data/groups/frequency-table", test_frequency_table_has_no_group);

  return g_test_run();
}
