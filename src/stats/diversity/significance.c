/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/significance.h"

#include <gsl/gsl_sort.h>
#include <math.h>

void significance_adjust(double *p_values, guint count) {
  g_autofree double *keys = g_new(double, count);
  g_autofree size_t *order = g_new(size_t, count);
  guint n_tests = 0;
  for (guint i = 0; i < count; i++) {
    keys[i] = isnan(p_values[i]) ? INFINITY : p_values[i];
    n_tests += !isnan(p_values[i]);
  }
  gsl_sort_index(order, keys, 1, count);
  double highest = 0;
  for (guint rank = 0; rank < n_tests; rank++) {
    highest = fmax(highest, (n_tests - rank) * keys[order[rank]]);
    p_values[order[rank]] = fmin(highest, 1);
  }
}

static gboolean is_within_another(const GArray *sets, guint index) {
  guint32 set = g_array_index(sets, guint32, index);
  for (guint other = 0; other < sets->len; other++)
    if (other != index && (set & ~g_array_index(sets, guint32, other)) == 0)
      return TRUE;
  return FALSE;
}

/* Each letter is a set of items. One that holds both of these becomes two that hold one each. */
static void separate(GArray *sets, guint32 first, guint32 second) {
  for (guint i = sets->len; i-- > 0;) {
    guint32 set = g_array_index(sets, guint32, i), without_first = set & ~first;
    if (!(set & first) || !(set & second))
      continue;
    g_array_index(sets, guint32, i) = set & ~second;
    g_array_append_val(sets, without_first);
  }
  for (guint i = sets->len; i-- > 0;)
    if (is_within_another(sets, i))
      g_array_remove_index(sets, i);
}

/* The set that has the first item in which they differ comes first. */
static int by_first_item(gconstpointer a, gconstpointer b) {
  guint32 left = *(const guint32 *)a, unshared = left ^ *(const guint32 *)b;
  if (unshared == 0)
    return 0;
  return left & 1U << g_bit_nth_lsf(unshared, -1) ? -1 : 1;
}

GStrv significance_letters(const guint32 *differs, guint count) {
  g_assert(count <= MOST_LETTERED);
  g_autoptr(GArray) sets = g_array_new(FALSE, FALSE, sizeof(guint32));
  g_array_append_vals(sets, &(guint32){(1U << count) - 1}, 1);
  for (guint i = 0; i < count; i++)
    for (guint j = i + 1; j < count && sets->len <= MOST_LETTERED; j++)
      if (differs[i] & 1U << j)
        separate(sets, 1U << i, 1U << j);
  if (sets->len > MOST_LETTERED)
    return NULL;
  g_array_sort(sets, by_first_item);
  GStrv words = g_new0(char *, count + 1);
  for (guint i = 0; i < count; i++) {
    GString *word = g_string_new(NULL);
    for (guint letter = 0; letter < sets->len; letter++)
      if (g_array_index(sets, guint32, letter) & 1U << i)
        g_string_append_c(word, (char)('a' + letter));
    words[i] = g_string_free(word, FALSE);
  }
  return words;
}
