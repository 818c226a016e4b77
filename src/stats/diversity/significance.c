/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/significance.h"

#include <gsl/gsl_sort.h>
#include <math.h>

void significance_adjust(double *p_values, guint count) {
  /* What is no test is sorted last. */
  g_autofree double *keys = g_new(double, count);
  guint n_tests = 0;
  for (guint i = 0; i < count; i++) {
    if (isnan(p_values[i])) {
      keys[i] = INFINITY;
    } else {
      keys[i] = p_values[i];
      n_tests++;
    }
  }

  g_autofree size_t *order = g_new(size_t, count);
  gsl_sort_index(order, keys, 1, count);

  /* Each is multiplied by the number of tests from it on, and none may pass below an earlier one. */
  double highest = 0;
  for (guint rank = 0; rank < n_tests; rank++) {
    highest = fmax(highest, (n_tests - rank) * keys[order[rank]]);
    p_values[order[rank]] = fmin(highest, 1);
  }
}

/* Each letter stands for a set of items, with a bit for each. */
typedef guint32 ItemSet;

static ItemSet set_of(guint item) {
  return 1U << item;
}

static gboolean set_holds(ItemSet set, guint item) {
  return (set & set_of(item)) != 0;
}

static gboolean is_within_another(const GArray *sets, guint index) {
  ItemSet set = g_array_index(sets, ItemSet, index);

  for (guint other = 0; other < sets->len; other++) {
    ItemSet outside_other = set & ~g_array_index(sets, ItemSet, other);

    if (other != index && outside_other == 0)
      return TRUE;
  }

  return FALSE;
}

/* A set that holds both of these items becomes two that hold one each. */
static void separate(GArray *sets, guint first, guint second) {
  for (guint end = sets->len; end > 0; end--) {
    ItemSet set = g_array_index(sets, ItemSet, end - 1);
    if (!set_holds(set, first) || !set_holds(set, second))
      continue;

    ItemSet without_first = set & ~set_of(first);
    g_array_index(sets, ItemSet, end - 1) = set & ~set_of(second);
    g_array_append_val(sets, without_first);
  }

  for (guint end = sets->len; end > 0; end--)
    if (is_within_another(sets, end - 1))
      g_array_remove_index(sets, end - 1);
}

/* Starts from one set of all the items. NULL as soon as the sets outnumber the letters. */
static GArray *find_sets(const guint32 *differs, guint count) {
  g_autoptr(GArray) sets = g_array_new(FALSE, FALSE, sizeof(ItemSet));
  ItemSet all = (1U << count) - 1;
  g_array_append_val(sets, all);

  for (guint i = 0; i < count; i++) {
    for (guint j = i + 1; j < count; j++) {
      if (set_holds(differs[i], j))
        separate(sets, i, j);
      if (sets->len > MOST_LETTERED)
        return NULL;
    }
  }

  return g_steal_pointer(&sets);
}

/* The set that has the first item in which they differ comes first. */
static int by_first_item(gconstpointer a, gconstpointer b) {
  ItemSet left = *(const ItemSet *)a;
  ItemSet right = *(const ItemSet *)b;
  if (left == right)
    return 0;

  guint first_unshared = (guint)g_bit_nth_lsf(left ^ right, -1);
  return set_holds(left, first_unshared) ? -1 : 1;
}

static char *word_of(const GArray *sets, guint item) {
  GString *word = g_string_new(NULL);

  for (guint letter = 0; letter < sets->len; letter++)
    if (set_holds(g_array_index(sets, ItemSet, letter), item))
      g_string_append_c(word, (char)('a' + letter));

  return g_string_free(word, FALSE);
}

GStrv significance_letters(const guint32 *differs, guint count) {
  g_return_val_if_fail(count <= MOST_LETTERED, NULL);

  g_autoptr(GArray) sets = find_sets(differs, count);
  if (!sets)
    return NULL;

  g_array_sort(sets, by_first_item);

  GStrv words = g_new0(char *, count + 1);
  for (guint i = 0; i < count; i++)
    words[i] = word_of(sets, i);

  return words;
}
