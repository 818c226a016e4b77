/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/counted.h"

#include "import/attributes/column-attributes.h"
#include "import/attributes/name-attributes.h"
#include "import/attributes/row-attributes.h"
#include "import/import-error.h"

#include <glib/gi18n.h>

/* NULL when the total is too large. */
static Frequencies *count_everything(const Tally *tally, const CountMatrix *matrix) {
  gboolean starts_at_zero = g_strcmp0(tally->reading->options->values[OPTION_START], "0") == 0;
  gint64 start = starts_at_zero ? 0 : 1;

  if (!matrix)
    return frequencies_new((FrequencyClass *)tally->classes->data, tally->classes->len, start,
                           tally->open_from);

  UnitSet all = unit_set_of_all(matrix);
  gboolean holds_presences = count_matrix_kind(matrix) == DATA_INCIDENCE;
  Frequencies *frequencies = holds_presences ? unit_set_incidences(&all) : unit_set_abundances(&all, start);

  g_free((guint *)all.units);
  return frequencies;
}

static Frequencies *pool(const Tally *tally, const CountMatrix *matrix, const Incidence *incidence,
                         GError **error) {
  g_autoptr(Frequencies) pooled = count_everything(tally, matrix);
  if (!pooled) {
    import_error_total_too_large(error);
    return NULL;
  }

  if (pooled->observed == 0) {
    import_refuse(error, IMPORT_ERROR_NO_COUNTS, "%s",
                  _("No species was seen: every count is zero or blank."));
    return NULL;
  }

  /* The user may know of more units than the table lists. */
  if (incidence->form != INCIDENCE_NONE)
    frequencies_make_incidences(pooled, incidence->units);

  if (reading_has_option(tally->reading, OPTION_OPEN_LAST) && pooled->open_from == 0)
    pooled->open_from = frequencies_largest(pooled);

  return g_steal_pointer(&pooled);
}

/* The sample that the file puts each unit in. */
static Attribute *attribute_of_samples(const Tally *tally, const char *name) {
  const GPtrArray *names = tally->samples.names;

  Attribute *attribute = attribute_new(name, tally->sample_of_unit->len);
  for (guint i = 0; i < names->len; i++)
    attribute_add_level(attribute, names->pdata[i]);

  for (guint unit = 0; unit < attribute->n_units; unit++)
    attribute_set_level(attribute, unit, g_array_index(tally->sample_of_unit, guint, unit));

  return attribute;
}

/* Names that are made of several fields, or are numbers or dates, have given their parts already. */
static gboolean have_own_names(const Tally *tally, const GPtrArray *attributes) {
  const RowKeys *keys = &tally->keys;
  guint n_parts = row_keys_count_naming_fields(keys) + (tally->column_of_unit->len > 0 ? 1 : 0);
  if (n_parts > 1)
    return FALSE;

  g_autofree char *name =
      keys->n_fields > 0 ? field_name(tally->reading, keys->fields[0].field) : g_strdup("name");
  const Attribute *names = attributes_find(attributes, name);

  return !names || !attribute_is_numeric(names);
}

Dataset *counted_dataset(const Tally *tally, CountMatrix *matrix, const Incidence *incidence,
                         GError **error) {
  g_return_val_if_fail(tally != NULL, NULL);
  g_return_val_if_fail(incidence != NULL, NULL);

  g_autoptr(Frequencies) pooled = pool(tally, matrix, incidence, error);
  if (!pooled)
    return NULL;

  g_autoptr(GPtrArray) attributes = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);
  column_attributes_add(attributes, tally);
  row_attributes_add(attributes, tally);

  g_autoptr(Attribute) samples = NULL;
  if (tally->samples.names->len > 1) {
    samples = attribute_of_samples(tally, attributes_find(attributes, "sample") ? "sample name" : "sample");

    if (have_own_names(tally, attributes))
      name_attributes_add(attributes, samples);
  }

  g_autoptr(Dataset) whole = dataset_new(pooled, matrix, incidence->sizes);
  for (guint i = 0; i < attributes->len; i++)
    dataset_add_attribute(whole, attributes->pdata[i]);

  return samples ? dataset_split(whole, samples) : g_steal_pointer(&whole);
}
