/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/attribute-rules.h"

#include "base/name-pattern.h"
#include "data/attribute.h"

#include <string.h>

gboolean attribute_names_agree(const char *first, const char *second) {
  g_return_val_if_fail(first != NULL && second != NULL, FALSE);

  g_autofree char *folded_first = g_utf8_casefold(first, -1);
  g_autofree char *folded_second = g_utf8_casefold(second, -1);

  return g_str_equal(folded_first, folded_second);
}

/* What stands before the first @separator. *@rest is what follows it, or NULL when there is none. */
static char *split_once(const char *text, char separator, const char **rest) {
  const char *end = text;

  while (*end && *end != separator)
    end += end[0] == '\\' && end[1] ? 2 : 1;

  *rest = *end ? end + 1 : NULL;
  return g_strstrip(g_strndup(text, (gsize)(end - text)));
}

static void append_escaped(GString *text, const char *plain, const char *special) {
  for (const char *c = plain; *c; c++) {
    if (*c == '\\' || strchr(special, *c))
      g_string_append_c(text, '\\');
    g_string_append_c(text, *c);
  }
}

static void start_rule(GString *text, const char *name, const char *separator) {
  if (text->len > 0)
    g_string_append_c(text, ';');

  append_escaped(text, name, ";:=");
  g_string_append(text, separator);
}

/* Takes @rules. */
static GArray *parse_rules(GArray *rules, const char *text, gboolean (*parse_rule)(GArray *, const char *)) {
  g_autoptr(GArray) parsed = rules;
  if (!text)
    return g_steal_pointer(&parsed);

  g_auto(GStrv) pieces = name_pattern_split(text, ';');
  for (guint i = 0; pieces[i]; i++) {
    if (!parse_rule(parsed, pieces[i]))
      return NULL;
  }

  return g_steal_pointer(&parsed);
}

/* Values */

static void value_rule_clear(gpointer data) {
  ValueRule *rule = data;

  g_free(rule->name);
  g_free(rule->samples);
  g_free(rule->value);
}

static gboolean parse_value_rule(GArray *rules, const char *text) {
  const char *assignment;
  g_autofree char *name = split_once(text, ':', &assignment);
  if (!*name || !assignment)
    return FALSE;

  const char *value;
  g_autofree char *samples = split_once(assignment, '=', &value);
  if (!*samples || !value)
    return FALSE;

  ValueRule rule = {
      .name = name_pattern_unescape(name),
      .samples = g_steal_pointer(&samples),
      .value = g_strstrip(name_pattern_unescape(value)),
  };
  g_array_append_val(rules, rule);

  return TRUE;
}

GArray *value_rules_parse(const char *text) {
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(ValueRule));
  g_array_set_clear_func(rules, value_rule_clear);

  return parse_rules(rules, text, parse_value_rule);
}

void value_rules_add(GArray *rules, const char *name, const char *sample, const char *value) {
  g_return_if_fail(rules != NULL);
  g_return_if_fail(name != NULL && *name != '\0');
  g_return_if_fail(value != NULL);

  GString *samples = g_string_new(sample ? NULL : "*");
  if (sample)
    name_pattern_list_add(samples, sample);

  ValueRule rule = {
      .name = g_strdup(name),
      .samples = g_string_free(samples, FALSE),
      .value = g_strstrip(g_strdup(value)),
  };
  g_array_append_val(rules, rule);
}

void value_rules_remove(GArray *rules, const char *name) {
  g_return_if_fail(rules != NULL);

  for (guint i = rules->len; i > 0; i--) {
    if (attribute_names_agree(g_array_index(rules, ValueRule, i - 1).name, name))
      g_array_remove_index(rules, i - 1);
  }
}

static char *spell_target(const ValueRule *rule) {
  GString *target = g_string_new(NULL);

  start_rule(target, rule->name, ":");
  g_string_append(target, rule->samples);

  return g_string_free(target, FALSE);
}

char *value_rules_spell(const GArray *rules) {
  g_return_val_if_fail(rules != NULL, NULL);

  g_autoptr(GHashTable) last_of_target = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < rules->len; i++) {
    ValueRule *rule = &g_array_index(rules, ValueRule, i);

    g_hash_table_insert(last_of_target, spell_target(rule), rule);
  }

  GString *text = g_string_new(NULL);
  for (guint i = 0; i < rules->len; i++) {
    const ValueRule *rule = &g_array_index(rules, ValueRule, i);
    g_autofree char *target = spell_target(rule);
    if (g_hash_table_lookup(last_of_target, target) != rule)
      continue;

    g_string_append_printf(text, "%s%s=", text->len > 0 ? ";" : "", target);
    append_escaped(text, rule->value, ";");
  }

  return g_string_free(text, text->len == 0);
}

/* Lists */

static void list_rule_clear(gpointer data) {
  ListRule *rule = data;

  g_free(rule->name);
  g_strfreev(rule->items);
}

static gboolean parse_list_rule(GArray *rules, const char *text) {
  const char *list;
  g_autofree char *name = split_once(text, '=', &list);
  g_auto(GStrv) items = attribute_names_split(list);
  if (!*name || !items[0])
    return FALSE;

  ListRule rule = {.name = name_pattern_unescape(name), .items = g_steal_pointer(&items)};
  g_array_append_val(rules, rule);

  return TRUE;
}

GArray *list_rules_parse(const char *text) {
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(ListRule));
  g_array_set_clear_func(rules, list_rule_clear);

  return parse_rules(rules, text, parse_list_rule);
}

const ListRule *list_rules_find(const GArray *rules, const char *name) {
  g_return_val_if_fail(rules != NULL, NULL);

  for (guint i = rules->len; i > 0; i--) {
    const ListRule *rule = &g_array_index(rules, ListRule, i - 1);

    if (attribute_names_agree(rule->name, name))
      return rule;
  }

  return NULL;
}

static void append_list_rule(GString *text, const char *name, const char *const *items) {
  start_rule(text, name, "=");

  for (guint i = 0; items[i]; i++) {
    if (i > 0)
      g_string_append_c(text, ',');
    append_escaped(text, items[i], ",;");
  }
}

char *list_rules_set(const char *text, const char *name, const char *const *items) {
  g_return_val_if_fail(name != NULL, NULL);

  g_autoptr(GArray) rules = list_rules_parse(text);
  g_return_val_if_fail(rules != NULL, NULL);

  GString *changed = g_string_new(NULL);
  for (guint i = 0; i < rules->len; i++) {
    const ListRule *rule = &g_array_index(rules, ListRule, i);

    if (!attribute_names_agree(rule->name, name))
      append_list_rule(changed, rule->name, (const char *const *)rule->items);
  }

  if (items && items[0])
    append_list_rule(changed, name, items);

  return g_string_free(changed, changed->len == 0);
}
