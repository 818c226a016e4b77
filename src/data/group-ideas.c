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

static const Way ways[] = {
    {.position = -1},
    {.position = 0},
    {.position = -1, .takes_the_others = TRUE},
    {.position = 0, .takes_the_others = TRUE},
    {.position = 1},
    {.position = 2},
    {.position = -2},
};

/* The end of the run of digits, or else of letters, at @start. That is @start itself if there is none. */
static const char *end_of_word(const char *start) {
  gboolean is_number = g_unichar_isdigit(g_utf8_get_char(start));
  const char *end = start;

  for (;;) {
    gunichar next = g_utf8_get_char(end);
    gboolean continues = is_number ? g_unichar_isdigit(next) : g_unichar_isalpha(next);
    if (!continues)
      return end;

    end = g_utf8_next_char(end);
  }
}

static GPtrArray *split_words(const char *name) {
  GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
  const char *start = name;

  while (*start) {
    const char *end = end_of_word(start);

    if (end > start) {
      g_ptr_array_add(words, g_strndup(start, (gsize)(end - start)));
      start = end;
    } else {
      start = g_utf8_next_char(start);
    }
  }

  return words;
}

static char *name_group(const char *sample, Way way) {
  g_autoptr(GPtrArray) words = split_words(sample);
  int position = way.position < 0 ? (int)words->len + way.position : way.position;

  GString *name = g_string_new(NULL);
  for (int i = 0; i < (int)words->len; i++) {
    gboolean is_taken = way.takes_the_others ? i != position : i == position;

    if (is_taken)
      g_string_append_printf(name, "%s%s", name->len > 0 ? " " : "", (const char *)words->pdata[i]);
  }

  return g_string_free(name, FALSE);
}

/* “Rio II” and “RioII” are one site. */
static char *key_of(const char *name) {
  g_autofree char *folded = g_utf8_casefold(name, -1);
  GString *key = g_string_new(folded);

  g_string_replace(key, " ", "", 0);
  return g_string_free(key, FALSE);
}

static gboolean picks_exactly(const char *pattern, const Dataset *dataset, const guint *owners, guint group) {
  for (guint i = 1; i < dataset->samples->len; i++) {
    gboolean is_picked = name_pattern_matches(pattern, dataset_sample(dataset, i)->name);
    gboolean is_member = owners[i] == group;

    if (is_picked != is_member)
      return FALSE;
  }

  return TRUE;
}

/* A wildcard if one will do, and otherwise the names. */
static char *spell_members(const char *name, const Dataset *dataset, const guint *owners, guint group) {
  static const struct {
    const char *before;
    const char *after;
  } wildcards[] = {{"*", ""}, {"", "*"}, {"*", "*"}};

  for (guint i = 0; i < G_N_ELEMENTS(wildcards); i++) {
    g_autofree char *pattern = g_strconcat(wildcards[i].before, name, wildcards[i].after, NULL);

    if (picks_exactly(pattern, dataset, owners, group))
      return g_steal_pointer(&pattern);
  }

  GString *list = g_string_new(NULL);
  for (guint i = 1; i < dataset->samples->len; i++) {
    if (owners[i] == group)
      name_pattern_list_add(list, dataset_sample(dataset, i)->name);
  }

  return g_string_free(list, FALSE);
}

/* Sets the group of each sample, and returns the groups' names; or NULL, when they would be of no use. */
static GPtrArray *deal(const Dataset *dataset, Way way, guint *owners) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 1; i < dataset->samples->len; i++) {
    g_autofree char *name = name_group(dataset_sample(dataset, i)->name, way);
    if (*name == '\0' || names->len > MOST_GROUPS)
      return NULL;

    g_autofree char *key = key_of(name);
    if (g_ptr_array_find_with_equal_func(keys, key, g_str_equal, &owners[i]))
      continue;

    owners[i] = names->len;
    g_ptr_array_add(names, g_steal_pointer(&name));
    g_ptr_array_add(keys, g_steal_pointer(&key));
  }

  gboolean hold_two_on_average = 2 * names->len < dataset->samples->len;
  if (names->len < 2 || !hold_two_on_average)
    return NULL;

  return g_steal_pointer(&names);
}

static char *spell_idea(const Dataset *dataset, const GPtrArray *names, const guint *owners) {
  g_autoptr(GArray) rules = group_rules_parse(NULL);

  for (guint group = 0; group < names->len; group++) {
    const char *name = names->pdata[group];
    GroupRule rule = {.name = g_strdup(name), .patterns = spell_members(name, dataset, owners, group)};

    g_array_append_val(rules, rule);
  }

  return group_rules_spell(rules);
}

static int by_number_of_groups(gconstpointer a, gconstpointer b) {
  g_autoptr(GArray) left = group_rules_parse(*(char *const *)a);
  g_autoptr(GArray) right = group_rules_parse(*(char *const *)b);

  return (int)left->len - (int)right->len;
}

GPtrArray *group_ideas_list(const Dataset *dataset) {
  g_return_val_if_fail(dataset != NULL, NULL);

  guint n_samples = dataset->samples->len;
  GPtrArray *ideas = g_ptr_array_new_with_free_func(g_free);
  if (n_samples > MOST_SAMPLES)
    return ideas;

  /* Two ways can give the same groups. */
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

  for (guint i = 0; i < G_N_ELEMENTS(ways); i++) {
    g_autofree guint *owners = g_new0(guint, n_samples);
    g_autoptr(GPtrArray) names = deal(dataset, ways[i], owners);
    if (!names)
      continue;

    gboolean is_new = g_hash_table_add(seen, g_bytes_new(owners, n_samples * sizeof *owners));
    if (is_new)
      g_ptr_array_add(ideas, spell_idea(dataset, names, owners));
  }

  g_ptr_array_sort(ideas, by_number_of_groups);
  return ideas;
}
