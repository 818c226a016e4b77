/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/sample-names.h"

#include "base/name-pattern.h"

#include <glib/gi18n.h>

enum {
  NAMES_LISTED = 8
};

G_DEFINE_QUARK(unseen - samples - error, samples_error)

gboolean samples_refuse_name(const Dataset *dataset, const char *name, GError **error) {
  guint n_samples = dataset->samples->len;

  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < MIN(n_samples, NAMES_LISTED); i++)
    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", dataset_sample(dataset, i)->name);

  if (n_samples > NAMES_LISTED)
    g_string_append(names, ", …");

  g_set_error(error, SAMPLES_ERROR, SAMPLES_ERROR_UNKNOWN,
              _("The file has no sample “%s”. Its samples are: %s."), name, names->str);
  return FALSE;
}

/* From a name to the index of its sample, which is never 0. */
static GHashTable *index_by_name(const Dataset *dataset) {
  GHashTable *by_name = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 1; i < dataset->samples->len; i++)
    g_hash_table_insert(by_name, (gpointer)dataset_sample(dataset, i)->name, GUINT_TO_POINTER(i));

  return by_name;
}

static GStrv split_list(const char *list, GHashTable *by_name) {
  /* A name may hold a comma. */
  if (g_hash_table_contains(by_name, list))
    return g_strdupv((char *[]){(char *)list, NULL});

  return name_pattern_split(list, ',');
}

/* Returns whether any sample fits. */
static gboolean flag_matches(const Dataset *dataset, GHashTable *by_name, const char *pattern,
                             guint8 *flags) {
  /* A name that is spelt out exactly stands for that sample alone, even if another differs only in case. */
  g_autofree char *plain = name_pattern_unescape(pattern);
  guint exact = GPOINTER_TO_UINT(g_hash_table_lookup(by_name, plain));
  if (exact > 0) {
    flags[exact] = TRUE;
    return TRUE;
  }

  gboolean has_match = FALSE;
  for (guint i = 1; i < dataset->samples->len; i++) {
    if (name_pattern_matches(pattern, dataset_sample(dataset, i)->name)) {
      flags[i] = TRUE;
      has_match = TRUE;
    }
  }

  return has_match;
}

guint8 *samples_select(const Dataset *dataset, const char *list, GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(list != NULL, NULL);

  g_autoptr(GHashTable) by_name = index_by_name(dataset);
  g_auto(GStrv) patterns = split_list(list, by_name);
  g_autofree guint8 *flags = g_new0(guint8, dataset->samples->len);

  for (guint i = 0; patterns[i]; i++) {
    if (*patterns[i] == '\0')
      continue;

    if (!flag_matches(dataset, by_name, patterns[i], flags)) {
      samples_refuse_name(dataset, patterns[i], error);
      return NULL;
    }
  }

  return g_steal_pointer(&flags);
}
