/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/group-by.h"

#include "base/name-list.h"
#include "data/sample-table.h"
#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/reading/fields.h"
#include "import/reading/group-roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

typedef struct {
  const Dataset *dataset;
  const Reading *reading;
} Grouping;

/* The names of the attributes that @item stands for: an item may be a number, or a range of columns. */
static GStrv resolve_item(const Reading *reading, const char *item) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS)) {
    guint row = group_roles_find_row(reading, item);
    g_autofree char *name = row == NO_INDEX ? g_strdup(item) : group_roles_name_row(reading, row);

    g_strv_builder_add(names, name);
  } else if (fields_are_named_by(item, reading)) {
    g_autoptr(GArray) fields = fields_parse(reading, item, NULL);

    for (guint i = 0; i < fields->len; i++) {
      g_autofree char *name = field_name(reading, g_array_index(fields, Field, i));
      g_strv_builder_add(names, name);
    }
  } else {
    g_strv_builder_add(names, item);
  }

  return g_strv_builder_end(names);
}

static gboolean names_attribute(const char *item, gconstpointer data) {
  const Grouping *self = data;
  g_auto(GStrv) names = resolve_item(self->reading, item);

  return attributes_find(self->dataset->attributes, names[0]) != NULL;
}

static gboolean add_named(const Grouping *self, const char *item, GPtrArray *attributes, GError **error) {
  g_auto(GStrv) names = resolve_item(self->reading, item);

  for (char **name = names; *name; name++) {
    g_autoptr(GError) cause = NULL;
    Attribute *attribute = sample_table_find(self->dataset, *name, &cause);
    if (!attribute)
      return import_refuse(error, IMPORT_ERROR_OPTION, "%s", cause->message);

    if (!g_ptr_array_find(attributes, attribute, NULL))
      g_ptr_array_add(attributes, attribute);
  }

  return TRUE;
}

/* A stray text among numbers names a group like any other value. */
static Attribute *cross(const GPtrArray *attributes) {
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);

  for (guint i = 0; i < attributes->len; i++) {
    Attribute *attribute = attributes->pdata[i];

    g_ptr_array_add(labels, attribute_ref(attribute->as_written ? attribute->as_written : attribute));
  }

  return attribute_new_crossed((Attribute *const *)labels->pdata, labels->len);
}

/* Those that only --units tells of have no name, and belong to no group. */
static gboolean lacks_group(const Dataset *dataset, const Attribute *groups, guint unit) {
  return groups->level_of_unit[unit] == NO_INDEX && *count_matrix_unit_name(dataset->matrix, unit) != '\0';
}

/* A new reference to @groups, or to a copy with one more group for the units that lack a value. */
static Attribute *gather_unnamed(const Dataset *dataset, Attribute *groups, GPtrArray *notices) {
  g_auto(NameList) unnamed = {0};

  for (guint unit = 0; unit < groups->n_units; unit++) {
    if (lacks_group(dataset, groups, unit))
      name_list_add(&unnamed, count_matrix_unit_name(dataset->matrix, unit), NULL);
  }

  if (unnamed.count == 0)
    return attribute_ref(groups);

  Attribute *complete = attribute_new(groups->name, groups->n_units);
  for (guint level = 0; level < groups->levels->len; level++)
    attribute_add_level(complete, groups->levels->pdata[level]);

  guint rest = attribute_add_level(complete, _("(no name)"));
  for (guint unit = 0; unit < groups->n_units; unit++)
    attribute_set_level(complete, unit,
                        lacks_group(dataset, groups, unit) ? rest : groups->level_of_unit[unit]);

  notices_warn(notices, "no-group",
               ngettext("%1$u sample has no value for “%2$s”, and is in a group with no name: %3$s.",
                        "%1$u samples have no value for “%2$s”, and are in a group with no name: %3$s.",
                        unnamed.count),
               unnamed.count, groups->name, name_list_text(&unnamed));

  return complete;
}

/* One group is the pooled sample over again. */
static Dataset *pool_all(const Dataset *dataset) {
  Dataset *pooled =
      dataset_new(dataset_sample(dataset, 0)->frequencies, dataset->matrix, dataset->unit_sizes);

  dataset_set_label(pooled, &dataset->label);
  for (guint i = 0; i < dataset->attributes->len; i++)
    dataset_add_attribute(pooled, dataset->attributes->pdata[i]);

  return pooled;
}

static gboolean is_one_group(const Attribute *groups) {
  for (guint unit = 0; unit < groups->n_units; unit++) {
    if (groups->level_of_unit[unit] != 0)
      return FALSE;
  }

  return TRUE;
}

Dataset *group_by_apply(Dataset *dataset, const Reading *reading, GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(reading != NULL, NULL);

  const char *list = reading_option(reading, OPTION_GROUP_BY);
  if (!list)
    return dataset_ref(dataset);

  Grouping self = {.dataset = dataset, .reading = reading};
  g_auto(GStrv) items = selection_split(list, names_attribute, &self);
  g_autoptr(GPtrArray) attributes = g_ptr_array_new();

  for (char **item = items; *item; item++) {
    if (!add_named(&self, *item, attributes, error))
      return NULL;
  }

  g_autoptr(Attribute) groups = cross(attributes);
  if (is_one_group(groups))
    return pool_all(dataset);

  g_autoptr(Attribute) complete = gather_unnamed(dataset, groups, reading->notices);
  Dataset *grouped = dataset_split(dataset, complete);

  /* A number is still one, though its values as written name the groups. */
  dataset_add_attribute(grouped, attributes->pdata[0]);

  return grouped;
}
