/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/overruled-flags.h"

#include <glib/gi18n.h>
#include <string.h>

/* The entry of a @word such as "--layout", "--layout=long" or "-o"; or NULL. */
static const GOptionEntry *find_entry(const GOptionEntry *entries, const char *word) {
  g_autofree char *flag = g_strndup(word, strcspn(word, "="));

  for (const GOptionEntry *entry = entries; entry->long_name; entry++) {
    gboolean is_long = g_str_has_prefix(flag, "--") && g_str_equal(flag + strlen("--"), entry->long_name);
    gboolean is_short = flag[0] == '-' && flag[1] != '\0' && flag[1] == entry->short_name && flag[2] == '\0';

    if (is_long || is_short)
      return entry;
  }

  return NULL;
}

GPtrArray *overruled_flags_find(char **argv, const GOptionEntry *entries, AddsUpFunc adds_up) {
  GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);

  for (char **word = argv; *word && !g_str_equal(*word, "--"); word++) {
    const GOptionEntry *entry = find_entry(entries, *word);
    gboolean takes_value = entry && entry->arg_description;
    if (!takes_value)
      continue;

    const char *equals = strchr(*word, '=');
    if (!equals && word[1])
      word++;

    const char *value = equals ? equals + 1 : *word;
    const char *earlier = g_hash_table_lookup(values, entry);
    g_hash_table_insert(values, (gpointer)entry, (gpointer)value);

    if (earlier && !g_str_equal(earlier, value) && !adds_up(entry->long_name))
      g_ptr_array_add(warnings,
                      g_strdup_printf(_("--%1$s takes one value, so “%2$s” is used, and not “%3$s”."),
                                      entry->long_name, value, earlier));
  }

  return warnings;
}
