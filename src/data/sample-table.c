/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/sample-table.h"

#include "base/number-text.h"
#include "base/sentences.h"
#include "data/attribute-recoding.h"
#include "data/attribute-text.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>
#include <math.h>

#define FORMAT_OF_MEAN "%.6g"

enum {
  MOST_NAMES_LISTED = 12
};

/* In place of a unit: those of a sample have several values. */
#define MIXED (NO_INDEX - 1)

/* One of @units that has the value which they share. NO_INDEX when none of them has a value. */
static guint find_typical_unit(const Attribute *attribute, const UnitSet *units) {
  const guint *levels = attribute->level_of_unit;
  guint typical = NO_INDEX;

  for (guint i = 0; i < units->n_units; i++) {
    guint unit = units->units[i];
    if (levels[unit] == NO_INDEX)
      continue;

    if (typical != NO_INDEX && levels[unit] != levels[typical])
      return MIXED;
    typical = unit;
  }

  return typical;
}

static double mean_number(const Attribute *attribute, const UnitSet *units) {
  double sum = 0;
  guint count = 0;

  for (guint i = 0; i < units->n_units; i++) {
    AttributeValue value = attribute_value(attribute, units->units[i]);

    if (value.text) {
      sum += value.number;
      count++;
    }
  }

  return sum / count;
}

static Attribute *column_of_categories(const Dataset *dataset, const Attribute *attribute) {
  guint n_rows = dataset->samples->len - 1;
  g_autofree guint *picks = g_new(guint, n_rows);
  guint n_mixed = 0;

  for (guint row = 0; row < n_rows; row++) {
    picks[row] = find_typical_unit(attribute, &dataset_sample(dataset, row + 1)->units);

    if (picks[row] == MIXED) {
      picks[row] = NO_INDEX;
      n_mixed++;
    }
  }

  if (2 * n_mixed >= n_rows)
    return NULL;

  return attribute_new_picked(attribute, picks, n_rows);
}

static AttributeValue mean_value(const Attribute *attribute, const UnitSet *units, GStringChunk *texts) {
  double mean = mean_number(attribute, units);

  if (attribute->kind == ATTRIBUTE_DATE)
    return (AttributeValue){g_string_chunk_insert(texts, attribute_spell_date(mean).text), mean};

  /* As a file would spell it, in every locale. */
  char rounded[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(rounded, sizeof rounded, FORMAT_OF_MEAN, mean);
  NumberText text = number_exact(g_ascii_strtod(rounded, NULL));

  return (AttributeValue){g_string_chunk_insert(texts, text.text), mean};
}

/* Of the first unit that has any. */
static AttributeValue first_written_value(const Attribute *attribute, const UnitSet *units) {
  AttributeValue value = {.text = NULL, .number = NAN};

  for (guint i = 0; i < units->n_units && !value.text; i++)
    value = attribute_written_value(attribute, units->units[i]);

  return value;
}

static Attribute *column_of_numbers(const Dataset *dataset, const Attribute *attribute) {
  guint n_rows = dataset->samples->len - 1;
  g_autofree AttributeValue *values = g_new0(AttributeValue, n_rows);
  g_autoptr(GStringChunk) texts = g_string_chunk_new(sizeof(NumberText));

  for (guint row = 0; row < n_rows; row++) {
    const UnitSet *units = &dataset_sample(dataset, row + 1)->units;
    guint typical = find_typical_unit(attribute, units);

    if (typical == MIXED)
      values[row] = mean_value(attribute, units, texts);
    else if (typical == NO_INDEX)
      values[row] = first_written_value(attribute, units);
    else
      values[row] = attribute_value(attribute, typical);
  }

  Attribute *column = attribute_new_numeric(attribute->name, attribute->origin, values, n_rows);
  column->kind = attribute->kind;

  return column;
}

Attribute *sample_table_column(const Dataset *dataset, const Attribute *attribute) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(attribute != NULL, NULL);

  if (dataset->samples->len == 1)
    return NULL;
  if (attribute_is_numeric(attribute))
    return column_of_numbers(dataset, attribute);

  return column_of_categories(dataset, attribute);
}

GPtrArray *sample_table_columns(const Dataset *dataset) {
  g_return_val_if_fail(dataset != NULL, NULL);

  GPtrArray *columns = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);

  for (guint i = 0; i < dataset->attributes->len; i++) {
    const Attribute *attribute = dataset->attributes->pdata[i];
    if (attribute->origin == ORIGIN_SAMPLES && attribute == dataset->split_by)
      continue;

    Attribute *column = sample_table_column(dataset, attribute);
    if (column)
      g_ptr_array_add(columns, column);
  }

  return columns;
}

gboolean sample_table_repeats_names(const Dataset *dataset, const Attribute *attribute) {
  g_return_val_if_fail(dataset != NULL, FALSE);
  g_return_val_if_fail(attribute != NULL, FALSE);

  if (!dataset->split_by)
    return FALSE;

  for (guint unit = 0; unit < attribute->n_units; unit++) {
    if (g_strcmp0(attribute_written_value(attribute, unit).text,
                  attribute_value(dataset->split_by, unit).text) != 0)
      return FALSE;
  }

  return TRUE;
}

Dataset *sample_table_sort(Dataset *dataset) {
  g_return_val_if_fail(dataset != NULL, NULL);

  g_autoptr(Attribute) sorted = dataset->split_by ? attribute_new_sorted(dataset->split_by) : NULL;

  return sorted ? dataset_split(dataset, sorted) : dataset_ref(dataset);
}

static char *list_names(const GPtrArray *attributes) {
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < MIN(attributes->len, MOST_NAMES_LISTED); i++) {
    const Attribute *attribute = attributes->pdata[i];

    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", attribute->name);
  }

  if (attributes->len > MOST_NAMES_LISTED)
    g_string_append(names, ", …");

  return g_string_free(names, FALSE);
}

Attribute *sample_table_find(const Dataset *dataset, const char *name, GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);

  Attribute *attribute = attributes_find(dataset->attributes, name);
  if (attribute)
    return attribute;

  g_autoptr(GPtrArray) columns = sample_table_columns(dataset);
  g_autofree char *names = list_names(columns);
  g_autoptr(GString) message = g_string_new(NULL);

  if (columns->len == 0)
    sentences_add(message,
                  _("The samples have no attribute “%s”, nor any other. A sample table can add some."), name);
  else
    sentences_add(message, _("The samples have no attribute “%1$s”. They have: %2$s."), name, names);

  sentences_add(message, "%s",
                _("A column is no attribute if it was counted as a species, differs within the samples, or "
                  "is on a sheet that was not named as their table."));
  g_set_error_literal(error, SAMPLES_ERROR, SAMPLES_ERROR_NO_ATTRIBUTE, message->str);

  return NULL;
}
