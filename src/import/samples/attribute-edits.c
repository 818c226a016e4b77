/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/attribute-edits.h"

#include "base/flag-text.h"
#include "data/attribute-recoding.h"
#include "data/attribute-rules.h"
#include "data/attribute-text.h"
#include "data/attribute-typing.h"
#include "data/sample-table.h"

#include <glib/gi18n.h>
#include <math.h>

#define UNUSED_CODE "unused-edit"

typedef struct {
  Dataset *dataset; /* a copy, not shared yet */
  Attribute *order; /* of the samples, if the user gave one */
  GPtrArray *notices;
} Editing;

/* The text of the options */

static gboolean are_cuts(const ListRule *rule) {
  for (guint i = 0; rule->items[i]; i++) {
    if (isnan(attribute_parse_number_or_date(rule->items[i])))
      return FALSE;
  }

  return TRUE;
}

static gboolean accept_lists(const char *value, gboolean holds_cuts) {
  g_autoptr(GArray) rules = list_rules_parse(value);
  if (!rules)
    return FALSE;

  for (guint i = 0; holds_cuts && i < rules->len; i++) {
    if (!are_cuts(&g_array_index(rules, ListRule, i)))
      return FALSE;
  }

  return TRUE;
}

gboolean attribute_edits_accept(ReadingOption option, const char *value) {
  g_return_val_if_fail(value != NULL, FALSE);

  if (option == OPTION_ATTRIBUTE) {
    g_autoptr(GArray) rules = value_rules_parse(value);
    return rules != NULL;
  }

  if (option == OPTION_CATEGORY) {
    g_auto(GStrv) names = attribute_names_split(value);
    return names[0] != NULL;
  }

  return accept_lists(value, option == OPTION_BANDS);
}

const char *attribute_edits_describe_value(ReadingOption option) {
  switch (option) {
  case OPTION_ATTRIBUTE:
    return _("an attribute, a sample and its value, such as habitat:P1=forest");
  case OPTION_BANDS:
    return _("an attribute and the numbers or dates at which to cut it, such as elevation=500,1000");
  case OPTION_LEVEL_ORDER:
    return _("an attribute and its levels, such as period=before,after");
  default:
    return _("the names of attributes, such as block,year");
  }
}

/* Typed values */

static void warn_of_unknown_samples(Editing *self, const char *name, const GPtrArray *unknown) {
  if (unknown->len == 0)
    return;

  notices_warn(self->notices, UNUSED_CODE,
               ngettext("%1$u value of “%2$s” is not used, for there is no sample “%3$s”.",
                        "%1$u values of “%2$s” are not used, for there are no such samples as “%3$s”.",
                        unknown->len),
               unknown->len, name, (const char *)unknown->pdata[0]);
}

static void type_attribute(Editing *self, const char *name, const GArray *rules) {
  const Attribute *old = attributes_find(self->dataset->attributes, name);
  if (old == self->dataset->split_by) {
    notices_warn(self->notices, UNUSED_CODE, _("“%s” names the samples, so it cannot be given other values."),
                 old->name);
    return;
  }

  g_autoptr(GPtrArray) unknown = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(Attribute) typed = attribute_new_typed(self->dataset, name, rules, unknown);

  warn_of_unknown_samples(self, typed->name, unknown);
  dataset_add_attribute(self->dataset, typed);
}

static void type_values(Editing *self, const char *text) {
  g_autoptr(GArray) rules = value_rules_parse(text);
  g_autoptr(GHashTable) done = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < rules->len; i++) {
    const char *name = g_array_index(rules, ValueRule, i).name;
    gboolean is_first_mention = g_hash_table_add(done, g_utf8_casefold(name, -1));

    if (is_first_mention)
      type_attribute(self, name, rules);
  }
}

/* The other edits */

/* NULL, with a warning, when there is none. */
static Attribute *find_attribute(Editing *self, const char *name) {
  g_autoptr(GError) error = NULL;
  Attribute *attribute = sample_table_find(self->dataset, name, &error);

  if (!attribute)
    notices_warn(self->notices, UNUSED_CODE, _("An edit of “%1$s” is not used. %2$s"), name, error->message);

  return attribute;
}

static void cut_into_bands(Editing *self, const Attribute *attribute, const char *const *cuts) {
  if (!attribute_is_numeric(attribute)) {
    notices_warn(self->notices, UNUSED_CODE, _("“%s” is not a number, so it is not cut into bands."),
                 attribute->name);
    return;
  }

  g_autoptr(Attribute) bands = attribute_new_banded(attribute, cuts);
  const GPtrArray *values = attribute->levels;

  if (bands->levels->len == 1)
    notices_warn(self->notices, "one-band", _("“%1$s” runs from %2$s to %3$s, so it all falls in one band."),
                 attribute->name, (const char *)values->pdata[0],
                 (const char *)values->pdata[values->len - 1]);

  dataset_add_attribute(self->dataset, bands);
}

static void order_levels(Editing *self, const Attribute *attribute, const char *const *levels) {
  if (attribute_is_numeric(attribute)) {
    notices_warn(self->notices, UNUSED_CODE,
                 _("“%s” is a number, so it keeps its order unless it is made a category."), attribute->name);
    return;
  }

  for (guint i = 0; levels[i]; i++) {
    if (attribute_find_level(attribute, levels[i]) == NO_INDEX)
      notices_warn(self->notices, UNUSED_CODE, _("“%1$s” has no level “%2$s” to put in order."),
                   attribute->name, levels[i]);
  }

  g_autoptr(Attribute) ordered = attribute_new_reordered(attribute, levels);
  if (attribute == self->dataset->split_by)
    self->order = ordered;

  dataset_add_attribute(self->dataset, ordered);
}

static void follow_lists(Editing *self, const char *text,
                         void (*edit)(Editing *, const Attribute *, const char *const *)) {
  g_autoptr(GArray) rules = list_rules_parse(text);

  for (guint i = 0; i < rules->len; i++) {
    const ListRule *rule = &g_array_index(rules, ListRule, i);
    if (list_rules_find(rules, rule->name) != rule)
      continue;

    const Attribute *attribute = find_attribute(self, rule->name);
    if (attribute)
      edit(self, attribute, (const char *const *)rule->items);
  }
}

static void make_categories(Editing *self, const char *list) {
  g_auto(GStrv) names = attribute_names_split(list);

  for (guint i = 0; names[i]; i++) {
    Attribute *attribute = find_attribute(self, names[i]);
    if (!attribute)
      continue;

    g_autoptr(Attribute) category = attribute_as_category(attribute);
    dataset_add_attribute(self->dataset, category);
  }
}

/* All together */

static const ReadingOption edit_options[] = {OPTION_ATTRIBUTE, OPTION_BANDS, OPTION_CATEGORY,
                                             OPTION_LEVEL_ORDER};

static gboolean check_options(const ReadingOptions *options, gboolean *has_edits, GError **error) {
  *has_edits = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS(edit_options); i++) {
    ReadingOption option = edit_options[i];
    const char *value = options->values[option];
    if (!value)
      continue;

    if (!attribute_edits_accept(option, value))
      return flag_refuse(reading_option_info[option].name, value, attribute_edits_describe_value(option),
                         error);

    *has_edits = TRUE;
  }

  return TRUE;
}

Dataset *attribute_edits_apply(Dataset *dataset, const ReadingOptions *options, GPtrArray *notices,
                               GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);
  g_return_val_if_fail(notices != NULL, NULL);

  gboolean has_edits;
  if (!check_options(options, &has_edits, error))
    return NULL;

  if (!has_edits)
    return dataset_ref(dataset);

  if (!dataset->split_by) {
    notices_warn(notices, UNUSED_CODE, "%s", _("The edits of attributes are not used: there is one sample."));
    return dataset_ref(dataset);
  }

  g_autoptr(Dataset) edited = dataset_copy(dataset);
  Editing self = {.dataset = edited, .notices = notices};

  type_values(&self, options->values[OPTION_ATTRIBUTE]);
  follow_lists(&self, options->values[OPTION_BANDS], cut_into_bands);
  make_categories(&self, options->values[OPTION_CATEGORY]);
  follow_lists(&self, options->values[OPTION_LEVEL_ORDER], order_levels);

  return self.order ? dataset_split(edited, self.order) : g_steal_pointer(&edited);
}
