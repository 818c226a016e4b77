/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plots.h"

#include "analysis/setting-text.h"
#include "data/attribute-text.h"

static Attribute *parse_column(const char *column) {
  g_auto(GStrv) words = g_strsplit(column, " ", -1);
  guint count = g_strv_length(words) - 1;
  g_autofree AttributeValue *values = g_new0(AttributeValue, count);

  for (guint i = 0; i < count; i++) {
    if (!g_str_equal(words[i + 1], "-"))
      values[i] = (AttributeValue){words[i + 1], attribute_parse_number_or_date(words[i + 1])};
  }

  return attribute_new_from_values(words[0], ORIGIN_FILE, values, count);
}

/* A plot's species have from 13 individuals down to 1. */
static CountMatrix *count_plots(const Attribute *richness, Attribute *names) {
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  guint most = 1;

  for (guint plot = 0; plot < richness->n_units; plot++) {
    g_autofree char *name = g_strdup_printf("P%u", plot + 1);
    guint n_species = (guint)attribute_value(richness, plot).number;

    attribute_set_level(names, plot, attribute_add_level(names, name));
    count_matrix_builder_add_unit(builder, name);
    for (guint species = 0; species < n_species; species++)
      count_matrix_builder_add(builder, species, plot, 1 + 12 / (species + 1));
    most = MAX(most, n_species);
  }

  return count_matrix_builder_finish(builder, DATA_ABUNDANCE, NULL, most, NULL);
}

Dataset *plots_new(const char *const *columns) {
  g_autoptr(Attribute) richness = parse_column(columns[0]);
  g_autoptr(Attribute) names = attribute_new("sample", richness->n_units);
  g_autoptr(CountMatrix) matrix = count_plots(richness, names);

  UnitSet all = unit_set_of_all(matrix);
  g_autoptr(Frequencies) pooled = unit_set_frequencies(&all);
  g_free((gpointer)all.units);

  g_autoptr(Dataset) whole = dataset_new(pooled, matrix, NULL);
  for (guint i = 1; columns[i]; i++) {
    g_autoptr(Attribute) attribute = parse_column(columns[i]);

    g_assert_cmpuint(attribute->n_units, ==, richness->n_units);
    dataset_add_attribute(whole, attribute);
  }

  return dataset_split(whole, names);
}

Effects *plots_try(Dataset *dataset, const char *flags, GError **error) {
  g_auto(Request) request = {.dataset = dataset_ref(dataset), .settings = settings_default()};
  g_auto(GStrv) words = g_strsplit(flags, " ", -1);

  for (guint i = 0; words[i]; i++) {
    g_auto(GStrv) sides = g_strsplit(words[i], "=", 2);

    g_assert_true(setting_parse(setting_find(sides[0]), sides[1], &request.settings, NULL));
  }

  return effects_new(&request, job_new(NULL, 2), error);
}

Effects *plots_analyse(Dataset *dataset, const char *flags) {
  g_autoptr(GError) error = NULL;
  Effects *effects = plots_try(dataset, flags, &error);

  g_assert_no_error(error);
  return effects;
}
