/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/attribute-typing.h"

#include "base/name-pattern.h"
#include "data/attribute-recoding.h"
#include "data/attribute-rules.h"
#include "data/attribute-text.h"

#include <math.h>
#include <string.h>

typedef struct {
  const Dataset *dataset;
  GHashTable *by_name;        /* to the index of a sample, which is never 0 */
  GHashTable *by_folded_name; /* the same */
  AttributeValue *values;     /* of each unit */
} Typing;

static void typing_clear(Typing *self) {
  g_hash_table_unref(self->by_name);
  g_hash_table_unref(self->by_folded_name);
  g_free(self->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Typing, typing_clear)

static void index_samples(Typing *self) {
  self->by_name = g_hash_table_new(g_str_hash, g_str_equal);
  self->by_folded_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = self->dataset->samples->len - 1; i > 0; i--) {
    const char *name = dataset_sample(self->dataset, i)->name;

    g_hash_table_insert(self->by_name, (gpointer)name, GUINT_TO_POINTER(i));
    g_hash_table_insert(self->by_folded_name, g_utf8_casefold(name, -1), GUINT_TO_POINTER(i));
  }
}

/* 0 when there is none. */
static guint find_sample(const Typing *self, const char *name) {
  guint exact = GPOINTER_TO_UINT(g_hash_table_lookup(self->by_name, name));
  if (exact > 0)
    return exact;

  g_autofree char *folded = g_utf8_casefold(name, -1);
  return GPOINTER_TO_UINT(g_hash_table_lookup(self->by_folded_name, folded));
}

static void give_sample(Typing *self, guint sample, AttributeValue value) {
  const UnitSet *units = &dataset_sample(self->dataset, sample)->units;

  for (guint i = 0; i < units->n_units; i++)
    self->values[units->units[i]] = value;
}

/* Returns whether any sample fits. A pasted column has a rule for each, so names are looked up, not tried. */
static gboolean give_matches(Typing *self, const char *pattern, AttributeValue value) {
  g_autofree char *name = name_pattern_unescape(pattern);
  guint named = find_sample(self, name);
  if (named > 0) {
    give_sample(self, named, value);
    return TRUE;
  }

  if (!strpbrk(pattern, "*?["))
    return FALSE;

  gboolean has_match = FALSE;
  for (guint sample = 1; sample < self->dataset->samples->len; sample++) {
    if (name_pattern_matches(pattern, dataset_sample(self->dataset, sample)->name)) {
      give_sample(self, sample, value);
      has_match = TRUE;
    }
  }

  return has_match;
}

static AttributeValue read_value(const char *text) {
  gboolean is_missing = !text || *text == '\0' || g_str_equal(text, "NA");
  if (is_missing)
    return (AttributeValue){.text = NULL, .number = NAN};

  return (AttributeValue){.text = text, .number = attribute_parse_number_or_date(text)};
}

static void follow_rule(Typing *self, const ValueRule *rule, GPtrArray *unknown) {
  AttributeValue value = read_value(rule->value);

  /* A name may hold a comma. */
  guint named = find_sample(self, rule->samples);
  if (named > 0) {
    give_sample(self, named, value);
    return;
  }

  g_auto(GStrv) patterns = name_pattern_split(rule->samples, ',');
  for (guint i = 0; patterns[i]; i++) {
    if (*patterns[i] && !give_matches(self, patterns[i], value))
      g_ptr_array_add(unknown, name_pattern_unescape(patterns[i]));
  }
}

static void start_from(Typing *self, const Attribute *old) {
  for (guint unit = 0; unit < old->n_units; unit++) {
    AttributeValue value = attribute_written_value(old, unit);

    /* A category that has numbers among its values becomes a number once the rest are mended. */
    if (value.text && !attribute_is_numeric(old))
      value.number = attribute_parse_number_or_date(value.text);

    self->values[unit] = value;
  }
}

/* Whether @old has numbers for its values and is a category all the same, as a code is. */
static gboolean is_code(const Attribute *old, const AttributeValue *values) {
  if (attribute_is_numeric(old))
    return FALSE;

  g_autoptr(Attribute) by_values = attribute_new_from_values(old->name, old->origin, values, old->n_units);
  return attribute_is_numeric(by_values);
}

static Attribute *keep_order_of(Attribute *typed, const Attribute *old) {
  if (attribute_is_numeric(typed) || attribute_is_numeric(old))
    return attribute_ref(typed);

  g_autofree const char **names = g_new0(const char *, old->levels->len + 1);
  for (guint level = 0; level < old->levels->len; level++)
    names[level] = old->levels->pdata[level];

  return attribute_new_reordered(typed, names);
}

Attribute *attribute_new_typed(const Dataset *dataset, const char *name, const GArray *rules,
                               GPtrArray *unknown) {
  g_return_val_if_fail(dataset != NULL && dataset->split_by != NULL, NULL);
  g_return_val_if_fail(rules != NULL, NULL);
  g_return_val_if_fail(unknown != NULL, NULL);

  guint n_units = dataset->split_by->n_units;
  g_auto(Typing) self = {.dataset = dataset, .values = g_new0(AttributeValue, n_units)};
  index_samples(&self);

  const Attribute *old = attributes_find(dataset->attributes, name);
  if (old)
    start_from(&self, old);
  gboolean stays_category = old && is_code(old, self.values);

  for (guint i = 0; i < rules->len; i++) {
    const ValueRule *rule = &g_array_index(rules, ValueRule, i);

    if (attribute_names_agree(rule->name, name))
      follow_rule(&self, rule, unknown);
  }

  if (!old)
    return attribute_new_from_values(name, ORIGIN_USER, self.values, n_units);

  g_autoptr(Attribute) typed = attribute_new_from_values(old->name, old->origin, self.values, n_units);
  g_autoptr(Attribute) of_kind = stays_category ? attribute_as_category(typed) : attribute_ref(typed);

  return keep_order_of(of_kind, old);
}
