/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/seriation.h"

#include <math.h>

typedef struct {
  guint count;
  const double *likeness;
  double *between;   /* the mean likeness of each two clusters */
  GArray **clusters; /* of guint: their items in order. NULL for one that has joined another. */
} Tree;

static void find_closest(const Tree *self, guint *first, guint *second) {
  double best = -INFINITY;
  for (guint i = 0; i < self->count; i++)
    for (guint j = i + 1; j < self->count && self->clusters[i]; j++) {
      if (!self->clusters[j] || self->between[i * self->count + j] <= best)
        continue;
      best = self->between[i * self->count + j];
      *first = i;
      *second = j;
    }
}

static void reverse(GArray *items) {
  for (guint i = 0, j = items->len - 1; i < j; i++, j--) {
    guint item = g_array_index(items, guint, i);
    g_array_index(items, guint, i) = g_array_index(items, guint, j);
    g_array_index(items, guint, j) = item;
  }
}

static void turn_to_meet(const Tree *self, GArray *left, GArray *right) {
  double best = -INFINITY;
  gboolean turns_left = FALSE, turns_right = FALSE;
  for (int way = 0; way < 4; way++) {
    guint end = g_array_index(left, guint, way / 2 ? 0 : left->len - 1),
          start = g_array_index(right, guint, way % 2 ? right->len - 1 : 0);
    if (self->likeness[end * self->count + start] <= best)
      continue;
    best = self->likeness[end * self->count + start];
    turns_left = way / 2;
    turns_right = way % 2;
  }
  if (turns_left)
    reverse(left);
  if (turns_right)
    reverse(right);
}

static void join(Tree *self, guint first, guint second) {
  GArray *left = self->clusters[first];
  g_autoptr(GArray) right = g_steal_pointer(&self->clusters[second]);
  for (guint other = 0; other < self->count; other++) {
    double *mean = &self->between[first * self->count + other];
    *mean = (left->len * *mean + right->len * self->between[second * self->count + other]) /
            (left->len + right->len);
    self->between[other * self->count + first] = *mean;
  }
  turn_to_meet(self, left, right);
  g_array_append_vals(left, right->data, right->len);
}

guint *seriation_order(const double *likeness, guint count) {
  g_assert(count > 0);
  g_autofree double *between = g_memdup2(likeness, (gsize)count * count * sizeof *likeness);
  g_autofree GArray **clusters = g_new(GArray *, count);
  for (guint item = 0; item < count; item++)
    clusters[item] = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), &item, 1);
  Tree tree = {count, likeness, between, clusters};
  for (guint joined = 1; joined < count; joined++) {
    guint first = 0, second = 0;
    find_closest(&tree, &first, &second);
    join(&tree, first, second);
  }
  return (guint *)g_array_free(clusters[0], FALSE);
}
