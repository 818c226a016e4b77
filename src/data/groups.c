/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/groups.h"

#include "base/name-pattern.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

static void group_rule_clear(gpointer data) {
  GroupRule *rule = data;

  g_free(rule->name);
  g_free(rule->patterns);
}

static const GroupRule *rule_at(const GArray *rules, guint index) {
  return &g_array_index(rules, GroupRule, index);
}

GArray *group_rules_parse(const char *text) {
  g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(GroupRule));
  g_array_set_clear_func(rules, group_rule_clear);

  if (!text)
    return g_steal_pointer(&rules);

  g_auto(GStrv) pieces = name_pattern_split(text, ';');
  for (guint i = 0; pieces[i]; i++) {
    g_auto(GStrv) sides = name_pattern_split(pieces[i], '=');
    gboolean has_both_sides = sides[1] && *sides[0] && *sides[1];
    if (!has_both_sides)
      return NULL;

    GroupRule rule = {.name = name_pattern_unescape(sides[0]), .patterns = g_strjoinv("=", sides + 1)};
    g_array_append_val(rules, rule);
  }

  return g_steal_pointer(&rules);
}

char *group_rules_spell(const GArray *rules) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < rules->len; i++) {
    const GroupRule *rule = rule_at(rules, i);

    g_autoptr(GString) escaped = g_string_new(NULL);
    name_pattern_list_add(escaped, rule->name);
    const char *name = g_strstrip(escaped->str);

    /* A semicolon would end the rule. */
    g_auto(GStrv) parts = name_pattern_split(rule->patterns, ';');
    g_autofree char *patterns = g_strjoinv(",", parts);

    if (*name && *patterns)
      g_string_append_printf(text, "%s%s=%s", text->len > 0 ? ";" : "", name, patterns);
  }

  return g_string_free(text, text->len == 0);
}

/* Rules with one name make one group, which is known by the first of them. */
static guint first_with_name(const GArray *rules, const char *name) {
  guint first = 0;

  while (!g_str_equal(rule_at(rules, first)->name, name))
    first++;

  return first;
}

static gboolean deal_rule(const Dataset *dataset, const GArray *rules, const GroupRule *rule, guint *owners,
                          GError **error) {
  g_autofree guint8 *fits = samples_select(dataset, rule->patterns, error);
  if (!fits)
    return FALSE;

  guint group = first_with_name(rules, rule->name);
  for (guint sample = 1; sample < dataset->samples->len; sample++) {
    if (!fits[sample])
      continue;

    gboolean is_in_another = owners[sample] != NO_INDEX && owners[sample] != group;
    if (is_in_another) {
      g_set_error(error, SAMPLES_ERROR, SAMPLES_ERROR_IN_TWO_GROUPS,
                  _("The sample “%1$s” fits both the groups “%2$s” and “%3$s”. It can be in only one."),
                  dataset_sample(dataset, sample)->name, rule_at(rules, owners[sample])->name, rule->name);
      return FALSE;
    }

    owners[sample] = group;
  }

  return TRUE;
}

gboolean groups_deal(const Dataset *dataset, const GArray *rules, guint *owners, GError **error) {
  g_return_val_if_fail(dataset != NULL, FALSE);
  g_return_val_if_fail(rules != NULL, FALSE);

  for (guint sample = 0; sample < dataset->samples->len; sample++)
    owners[sample] = NO_INDEX;

  for (guint i = 0; i < rules->len; i++) {
    if (!deal_rule(dataset, rules, rule_at(rules, i), owners, error))
      return FALSE;
  }

  return TRUE;
}

/* A level for each rule that owns a sample, in the order of the rules. */
static Attribute *make_attribute(const Dataset *dataset, const GArray *rules, const guint *owners) {
  g_autofree char *name = attributes_unused_name(dataset->attributes, "group");
  Attribute *groups = attribute_new(name, dataset_sample(dataset, 0)->units.n_units);

  for (guint rule = 0; rule < rules->len; rule++) {
    guint level = NO_INDEX;

    for (guint sample = 1; sample < dataset->samples->len; sample++) {
      if (owners[sample] != rule)
        continue;

      if (level == NO_INDEX)
        level = attribute_add_level(groups, rule_at(rules, rule)->name);

      const UnitSet *members = &dataset_sample(dataset, sample)->units;
      for (guint i = 0; i < members->n_units; i++)
        attribute_set_level(groups, members->units[i], level);
    }
  }

  return groups;
}

static void note_outsiders(const Dataset *dataset, const guint *owners) {
  const char *first = NULL;
  guint count = 0;

  for (guint sample = 1; sample < dataset->samples->len; sample++) {
    if (owners[sample] != NO_INDEX)
      continue;

    if (!first)
      first = dataset_sample(dataset, sample)->name;
    count++;
  }

  if (count == 0)
    return;

  notices_note(dataset->label.notices, "ungrouped",
               ngettext("%1$u sample is in no group, and counts only in the pooled sample: “%2$s”.",
                        "%1$u samples are in no group, and count only in the pooled sample, such as “%2$s”.",
                        count),
               count, first);
}

Dataset *groups_apply(const Dataset *dataset, const GArray *rules, GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(dataset->label.notices != NULL, NULL);

  g_autofree guint *owners = g_new(guint, dataset->samples->len);
  if (!groups_deal(dataset, rules, owners, error))
    return NULL;

  note_outsiders(dataset, owners);

  g_autoptr(Attribute) groups = make_attribute(dataset, rules, owners);
  return dataset_split(dataset, groups);
}
