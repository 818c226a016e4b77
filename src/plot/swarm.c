/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/swarm.h"

#include <math.h>

static int compare_dots(gconstpointer a, gconstpointer b) {
  const SwarmDot *first = *(const SwarmDot *const *)a;
  const SwarmDot *second = *(const SwarmDot *const *)b;

  if (first->swarm != second->swarm)
    return first->swarm < second->swarm ? -1 : 1;

  return (first->height > second->height) - (first->height < second->height);
}

static SwarmDot *dot_at(const GPtrArray *order, guint index) {
  return order->pdata[index];
}

/* A row holds the dots that the one at @first would touch. */
static guint end_of_row(const GPtrArray *order, guint first) {
  const SwarmDot *lowest = dot_at(order, first);
  guint end = first + 1;

  while (end < order->len && dot_at(order, end)->swarm == lowest->swarm &&
         dot_at(order, end)->height < lowest->height + 1)
    end++;

  return end;
}

/* From the middle outwards, to either side in turn, one step apart. Returns the furthest offset. */
static double spread_row(const GPtrArray *order, guint first, guint end) {
  guint count = end - first;
  double distance = 0;

  for (guint i = 0; i < count; i++) {
    guint pair = (i + count % 2) / 2;
    distance = count % 2 == 1 ? pair : pair + 0.5;

    dot_at(order, first + i)->offset = i % 2 == 0 ? -distance : distance;
  }

  return distance;
}

void swarm_spread(SwarmDot *dots, guint n_dots, double step, double reach) {
  g_return_if_fail(dots != NULL || n_dots == 0);

  g_autoptr(GPtrArray) order = g_ptr_array_sized_new(n_dots);
  for (guint i = 0; i < n_dots; i++)
    g_ptr_array_add(order, &dots[i]);
  g_ptr_array_sort(order, compare_dots);

  double furthest = 0;
  for (guint first = 0; first < n_dots;) {
    guint end = end_of_row(order, first);

    furthest = fmax(furthest, spread_row(order, first, end));
    first = end;
  }

  if (furthest * step > reach)
    step = reach / furthest;
  for (guint i = 0; i < n_dots; i++)
    dots[i].offset *= step;
}
