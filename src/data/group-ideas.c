/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/group-ideas.h"

#include "base/name-pattern.h"

#include <string.h>

enum {
  MOST_SAMPLES = 2000,
  MOST_GROUPS = 40
};

/* The words that name a group. A negative position counts from the end. */
typedef struct {
  int position;
  gboolean takes_the_others;
} Way;

/* Runs of letters and runs of digits. */
static GPtrArray *split_words(const char *name) {
  GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
  for (const char *start = name, *end; *start; start = end) {
    gboolean is_number = g_unichar_isdigit(g_utf8_get_char(start));
    gboolean (*continues)(gunichar) = is_number ? g_unichar_isdigit : g_unichar_isalpha;
    for (end = start; continues(g_utf8_get_char(end));)
      end = g_utf8_next_char(end);
    if (end > start)
      g_ptr_array_add(words, g_strndup(start, (gsize)(end - start)));
    else
      end = g_utf8_next_char(end);
  }
  return words;
}

static char *name_group(const char *sample, Way way) {
  g_autoptr(GPtrArray) words = split_words(sample);
  int position = way.position < 0 ? (int)words->len + way.position : way.position;
  GString *name = g_string_new(NULL);
  for (int i = 0; i < (int)words->len; i++)
    if ((i == position) != way.takes_the_others)
      g_string_append_printf(name, "%s%s", name->len ? " " : "", (const char *)words->pdata[i]);
  return g_string_free(name, FALSE);
}

/* “Rio II” and “RioII” are one site. */
static char *key_of(const char *name) {
  g_autofree char *folded = g_utf8_casefold(name, -1);
  GString *key = g_string_new(folded);
  g_string_replace(key, " ", "", 0);
  return g_string_free(key, FALSE);
}

static gboolean picks_exactly(const char *pattern, const GArray *samples, const guint *owners, guint group) {
  for (guint i = 1; i < samples->len; i++)
    if (name_pattern_matches(pattern, g_array_index(samples, Sample, i).name) != (owners[i] == group))
      return FALSE;
  return TRUE;
}

/* A wildcard if one will do, and otherwise the names. */
static char *spell_members(const char *name, const GArray *samples, const guint *owners, guint group) {
  static const char *const ends[][2] = {{"*", ""}, {"", "*"}, {"*", "*"}};
  for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
    g_autofree char *pattern = g_strconcat(ends[i][0], name, ends[i][1], NULL);
    if (picks_exactly(pattern, samples, owners, group))
      return g_steal_pointer(&pattern);
  }
  GString *list = g_string_new(NULL);
  for (guint i = 1; i < samples->len; i++)
    if (owners[i] == group)
      name_pattern_list_add(list, g_array_index(samples, Sample, i).name);
  return g_string_free(list, FALSE);
}

/* Sets the group of each sample, and returns the groups' names; NULL unless they hold two samples on average.
 */
static GPtrArray *deal(const GArray *samples, Way way, guint *owners) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free),
                       keys = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 1; i < samples->len; i++) {
    g_autofree char *name = name_group(g_array_index(samples, Sample, i).name, way), *key = key_of(name);
    if (!*name || names->len > MOST_GROUPS)
      return NULL;
    if (g_ptr_array_find_with_equal_func(keys, key, g_str_equal, &owners[i]))
      continue;
    owners[i] = names->len;
    g_ptr_array_add(names, g_steal_pointer(&name));
    g_ptr_array_add(keys, g_steal_pointer(&key));
  }
  return names->len >= 2 && 2 * names->len < samples->len ? g_steal_pointer(&names) : NULL;
}

static char *spell_idea(const GArray *samples, const GPtrArray *names, const guint *owners) {
  g_autoptr(GArray) rules = group_rules_parse(NULL);
  for (guint group = 0; group < names->len; group++) {
    GroupRule rule = {g_strdup(names->pdata[group]),
                      spell_members(names->pdata[group], samples, owners, group)};
    g_array_append_val(rules, rule);
  }
  return group_rules_spell(rules);
}

static int by_number_of_groups(gconstpointer a, gconstpointer b) {
  g_autoptr(GArray) left = group_rules_parse(*(char *const *)a), right = group_rules_parse(*(char *const *)b);
  return (int)left->len - (int)right->len;
}

GPtrArray *group_ideas_list(const Dataset *dataset) {
  const GArray *samples = dataset->samples;
  static const Way ways[] = {{-1}, {0}, {-1, TRUE}, {0, TRUE}, {1}, {2}, {-2}};
  GPtrArray *ideas = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(ways) && samples->len <= MOST_SAMPLES; i++) {
    g_autofree guint *owners = g_new0(guint, samples->len);
    g_autoptr(GPtrArray) names = deal(samples, ways[i], owners);
    if (names && g_hash_table_add(seen, g_bytes_new(owners, samples->len * sizeof *owners)))
      g_ptr_array_add(ideas, spell_idea(samples, names, owners));
  }
  g_ptr_array_sort(ideas, by_number_of_groups);
  return ideas;
}
