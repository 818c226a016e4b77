/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/sample-groups.h"

#include "base/name-pattern.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  NAMES_LISTED = 8
};

static void group_rule_clear(gpointer data) {
  GroupRule *rule = data;
  g_free(rule->name);
  g_free(rule->patterns);
}

GArray *group_rules_parse(const char *text) {
  g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(GroupRule));
  g_array_set_clear_func(rules, group_rule_clear);
  g_auto(GStrv) pieces = text ? name_pattern_split(text, ';') : NULL;
  for (char **piece = pieces; piece && *piece; piece++) {
    g_auto(GStrv) sides = name_pattern_split(*piece, '=');
    if (!sides[1] || !*sides[0] || !*sides[1])
      return NULL;
    GroupRule rule = {name_pattern_unescape(sides[0]), g_strjoinv("=", sides + 1)};
    g_array_append_val(rules, rule);
  }
  return g_steal_pointer(&rules);
}

char *group_rules_spell(const GArray *rules) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < rules->len; i++) {
    const GroupRule *rule = &g_array_index(rules, GroupRule, i);
    g_autoptr(GString) name = g_string_new(NULL);
    name_pattern_list_add(name, rule->name);
    g_auto(GStrv) parts = name_pattern_split(rule->patterns, ';');
    g_autofree char *patterns = g_strjoinv(",", parts);
    if (*g_strstrip(name->str) && *patterns)
      g_string_append_printf(text, "%s%s=%s", text->len ? ";" : "", name->str, patterns);
  }
  return g_string_free(text, text->len == 0);
}

static const Sample *sample_at(const GArray *samples, guint index) {
  return &g_array_index(samples, Sample, index);
}

gboolean samples_refuse_name(const GArray *samples, const char *name, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < MIN(samples->len, NAMES_LISTED); i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", sample_at(samples, i)->name);
  return import_refuse(error, IMPORT_ERROR_OPTION, _("The file has no sample “%s”. Its samples are: %s."),
                       name, g_string_append(names, samples->len > NAMES_LISTED ? ", …" : "")->str);
}

/* A name that is spelt out exactly stands for that sample alone, even if another differs only in case. */
static gboolean flag_matches(const GArray *samples, GHashTable *by_name, const char *pattern, guint8 *flags) {
  g_autofree char *plain = name_pattern_unescape(pattern);
  guint exact = GPOINTER_TO_UINT(g_hash_table_lookup(by_name, plain));
  flags[exact] = exact > 0;
  gboolean has_match = exact > 0;
  for (guint i = 1; i < samples->len && exact == 0; i++)
    if (name_pattern_matches(pattern, sample_at(samples, i)->name))
      has_match = flags[i] = TRUE;
  return has_match;
}

guint8 *samples_select(const GArray *samples, const char *list, GError **error) {
  g_autofree guint8 *flags = g_new0(guint8, samples->len);
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 1; i < samples->len; i++)
    g_hash_table_insert(by_name, sample_at(samples, i)->name, GUINT_TO_POINTER(i));
  g_auto(GStrv) patterns = g_hash_table_contains(by_name, list) ? g_strdupv((char *[]){(char *)list, NULL})
                                                                : name_pattern_split(list, ',');
  for (char **pattern = patterns; *pattern; pattern++) {
    if (**pattern && !flag_matches(samples, by_name, *pattern, flags)) {
      samples_refuse_name(samples, *pattern, error);
      return NULL;
    }
  }
  return g_steal_pointer(&flags);
}

/* Rules with one name make one group, which is known by the first of them. */
static guint first_with_name(const GArray *rules, const char *name) {
  guint first = 0;
  while (!g_str_equal(g_array_index(rules, GroupRule, first).name, name))
    first++;
  return first;
}

gboolean sample_groups_deal(const GArray *samples, const GArray *rules, guint *owners, GError **error) {
  for (guint sample = 0; sample < samples->len; sample++)
    owners[sample] = NO_INDEX;
  for (guint i = 0; i < rules->len; i++) {
    const GroupRule *rule = &g_array_index(rules, GroupRule, i);
    g_autofree guint8 *flags = samples_select(samples, rule->patterns, error);
    if (!flags)
      return FALSE;
    guint group = first_with_name(rules, rule->name);
    for (guint sample = 1; sample < samples->len; sample++) {
      if (flags[sample] && owners[sample] != NO_INDEX && owners[sample] != group)
        return import_refuse(
            error, IMPORT_ERROR_OPTION,
            _("The sample “%1$s” fits both the groups “%2$s” and “%3$s”. It can be in only one."),
            sample_at(samples, sample)->name, g_array_index(rules, GroupRule, owners[sample]).name,
            rule->name);
      owners[sample] = flags[sample] ? group : owners[sample];
    }
  }
  return TRUE;
}

static void note_outsiders(Reading *reading, const GArray *samples, const guint *owners) {
  guint count = 0, first = 0;
  for (guint sample = samples->len; sample-- > 1;) {
    count += owners[sample] == NO_INDEX;
    first = owners[sample] == NO_INDEX ? sample : first;
  }
  if (count > 0)
    notices_note(
        reading->notices, "ungrouped",
        ngettext("%1$u sample is in no group, and counts only in the pooled sample: “%2$s”.",
                 "%1$u samples are in no group, and count only in the pooled sample, such as “%2$s”.", count),
        count, sample_at(samples, first)->name);
}

GArray *sample_groups_make(const GArray *samples, Reading *reading, GError **error) {
  g_autoptr(GArray) rules = group_rules_parse(reading->options->values[OPTION_GROUP]);
  g_autofree guint *owners = g_new(guint, samples->len);
  g_assert(rules);
  if (!sample_groups_deal(samples, rules, owners, error))
    return NULL;
  GArray *groups = samples_new_with_pooled(sample_at(samples, 0));
  for (guint group = 0; group < rules->len; group++) {
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    for (guint sample = 1; sample < samples->len; sample++)
      if (owners[sample] == group)
        g_ptr_array_add(members, (gpointer)sample_at(samples, sample));
    if (members->len > 0)
      samples_add_union(groups, g_array_index(rules, GroupRule, group).name, members);
  }
  note_outsiders(reading, samples, owners);
  return groups;
}
