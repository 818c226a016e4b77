/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/seriation.h"

#include <math.h>

typedef struct {
  guint count;
  const double *likeness;
  double *between;   /* the mean likeness of each two clusters */
  GArray **clusters; /* of guint: their items in order. NULL for one that has joined another. */
} Tree;

static double *mean_between(const Tree *self, guint row, guint column) {
  return &self->between[row * self->count + column];
}

static void find_closest(const Tree *self, guint *first, guint *second) {
  double best = -INFINITY;

  for (guint i = 0; i < self->count; i++) {
    if (!self->clusters[i])
      continue;

    for (guint j = i + 1; j < self->count; j++) {
      double mean = *mean_between(self, i, j);
      if (!self->clusters[j] || mean <= best)
        continue;

      best = mean;
      *first = i;
      *second = j;
    }
  }
}

static void reverse(GArray *items) {
  for (guint i = 0; i < items->len / 2; i++) {
    guint mirror = items->len - 1 - i;
    guint item = g_array_index(items, guint, i);

    g_array_index(items, guint, i) = g_array_index(items, guint, mirror);
    g_array_index(items, guint, mirror) = item;
  }
}

/* Which of two clusters are reversed before they are joined. */
typedef struct {
  gboolean left;
  gboolean right;
} Turn;

/* Of the two items that would meet. */
static double likeness_after_turn(const Tree *self, const GArray *left, const GArray *right, Turn turn) {
  guint end = g_array_index(left, guint, turn.left ? 0 : left->len - 1);
  guint start = g_array_index(right, guint, turn.right ? right->len - 1 : 0);

  return self->likeness[end * self->count + start];
}

static void turn_to_meet(const Tree *self, GArray *left, GArray *right) {
  static const Turn turns[] = {{FALSE, FALSE}, {FALSE, TRUE}, {TRUE, FALSE}, {TRUE, TRUE}};
  Turn best_turn = turns[0];
  double best = -INFINITY;

  for (gsize i = 0; i < G_N_ELEMENTS(turns); i++) {
    double likeness = likeness_after_turn(self, left, right, turns[i]);
    if (likeness <= best)
      continue;

    best = likeness;
    best_turn = turns[i];
  }

  if (best_turn.left)
    reverse(left);
  if (best_turn.right)
    reverse(right);
}

/* The @second cluster becomes part of the @first. */
static void join(Tree *self, guint first, guint second) {
  GArray *left = self->clusters[first];
  g_autoptr(GArray) right = g_steal_pointer(&self->clusters[second]);

  for (guint other = 0; other < self->count; other++) {
    double to_left = *mean_between(self, first, other);
    double to_right = *mean_between(self, second, other);
    double mean = (left->len * to_left + right->len * to_right) / (left->len + right->len);

    *mean_between(self, first, other) = mean;
    *mean_between(self, other, first) = mean;
  }

  turn_to_meet(self, left, right);
  g_array_append_vals(left, right->data, right->len);
}

guint *seriation_order(const double *likeness, guint count) {
  g_return_val_if_fail(count > 0, NULL);
  g_return_val_if_fail(likeness != NULL, NULL);

  g_autofree double *between = g_memdup2(likeness, (gsize)count * count * sizeof *likeness);
  g_autofree GArray **clusters = g_new(GArray *, count);
  for (guint item = 0; item < count; item++) {
    clusters[item] = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(clusters[item], item);
  }

  Tree tree = {.count = count, .likeness = likeness, .between = between, .clusters = clusters};
  for (guint joined = 1; joined < count; joined++) {
    guint first = 0;
    guint second = 0;

    find_closest(&tree, &first, &second);
    join(&tree, first, second);
  }

  return (guint *)g_array_free(clusters[0], FALSE);
}
