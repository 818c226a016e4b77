/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/replicate-names.h"

#include <string.h>

enum {
  LONGEST_SERIAL = 3,
  /* Some plots of a series may be missing, but years and elevations leave wider gaps. */
  MOST_SERIALS_A_NAME = 2
};

typedef struct {
  gsize stem_length;
  guint serial;
} Numbered;

/* Such as "Plot 12", "Q3", "7" or "Trap B". */
static gboolean parse_name(const char *name, Numbered *numbered) {
  gsize length = strlen(name);
  gsize start = length;
  while (start > 0 && g_ascii_isdigit(name[start - 1]))
    start--;

  if (start < length) {
    *numbered = (Numbered){start, (guint)g_ascii_strtoull(name + start, NULL, 10)};
    return length - start <= LONGEST_SERIAL;
  }

  gboolean ends_in_letter = length > 0 && g_ascii_isalpha(name[length - 1]);
  if (!ends_in_letter || (length > 1 && !strchr(" _-.", name[length - 2])))
    return FALSE;

  *numbered = (Numbered){length - 1, (guint)(g_ascii_tolower(name[length - 1]) - 'a') + 1};
  return TRUE;
}

/* Adds one to @times for each serial of @names. FALSE unless they are one series. */
static gboolean count_serials(const GPtrArray *names, GHashTable *times) {
  const char *first = names->pdata[0];
  Numbered model;
  if (!parse_name(first, &model))
    return FALSE;

  for (guint i = 0; i < names->len; i++) {
    Numbered own;
    if (!parse_name(names->pdata[i], &own) || own.stem_length != model.stem_length)
      return FALSE;
    if (g_ascii_strncasecmp(first, names->pdata[i], own.stem_length) != 0)
      return FALSE;

    gpointer serial = GUINT_TO_POINTER(own.serial);
    g_hash_table_insert(times, serial,
                        GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(times, serial)) + 1));
  }

  return TRUE;
}

gboolean replicate_names_fit(const GPtrArray *lists) {
  g_return_val_if_fail(lists != NULL, FALSE);

  g_autoptr(GHashTable) times = g_hash_table_new(NULL, NULL);
  guint n_names = 0;

  for (guint i = 0; i < lists->len; i++) {
    const GPtrArray *names = lists->pdata[i];
    if (names->len == 0 || !count_serials(names, times))
      return FALSE;

    n_names += names->len;
  }

  GHashTableIter iter;
  gpointer serial;
  gpointer count;
  guint n_recurring = 0;

  g_hash_table_iter_init(&iter, times);
  while (g_hash_table_iter_next(&iter, &serial, &count)) {
    if (GPOINTER_TO_UINT(serial) > MOST_SERIALS_A_NAME * g_hash_table_size(times))
      return FALSE;
    if (GPOINTER_TO_UINT(count) > 1)
      n_recurring += GPOINTER_TO_UINT(count);
  }

  return 2 * n_recurring > n_names;
}
