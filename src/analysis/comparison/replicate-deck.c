/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/replicate-deck.h"

/* How many units a replicate has in each group. */
typedef struct {
  guint in_first;
  guint in_both;
} Tally;

struct ReplicateDeck {
  const Replication *replication;
  const CountMatrix *matrix;
  GArray *units; /* of guint: those of both groups */

  Tally *tallies; /* of each replicate */
  GArray *whole;  /* of guint: the replicates that lie in one group only */
  guint n_whole_in_first;
};

static void count_units(ReplicateDeck *self, guint n_in_first) {
  for (guint i = 0; i < self->units->len; i++) {
    Tally *tally = &self->tallies[self->replication->of_unit[g_array_index(self->units, guint, i)]];

    tally->in_both++;
    if (i < n_in_first)
      tally->in_first++;
  }
}

static void list_whole(ReplicateDeck *self) {
  for (guint replicate = 0; replicate < self->replication->count; replicate++) {
    Tally tally = self->tallies[replicate];
    gboolean is_shared = tally.in_first > 0 && tally.in_first < tally.in_both;
    if (tally.in_both == 0 || is_shared)
      continue;

    g_array_append_val(self->whole, replicate);
    if (tally.in_first > 0)
      self->n_whole_in_first++;
  }
}

ReplicateDeck *replicate_deck_new(const Replication *replication, const UnitSet *first,
                                  const UnitSet *second) {
  g_return_val_if_fail(replication != NULL, NULL);

  ReplicateDeck *self = g_new0(ReplicateDeck, 1);
  self->replication = replication;
  self->matrix = first->matrix;
  self->tallies = g_new0(Tally, replication->count);
  self->whole = g_array_new(FALSE, FALSE, sizeof(guint));

  self->units = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_vals(self->units, first->units, first->n_units);
  g_array_append_vals(self->units, second->units, second->n_units);

  count_units(self, first->n_units);
  list_whole(self);

  return self;
}

void replicate_deck_free(ReplicateDeck *self) {
  g_array_unref(self->units);
  g_array_unref(self->whole);
  g_free(self->tallies);
  g_free(self);
}

/* Asked of each item in turn, this picks @wanted of them, with every choice equally likely. */
static gboolean picks_next(guint wanted, guint remaining, Random *random) {
  return random_below(random, remaining) < wanted;
}

static void deal_whole(const ReplicateDeck *self, Tally *tallies, Random *random) {
  guint wanted = self->n_whole_in_first;

  for (guint i = 0; i < self->whole->len; i++) {
    Tally *tally = &tallies[g_array_index(self->whole, guint, i)];

    tally->in_first = 0;
    if (picks_next(wanted, self->whole->len - i, random)) {
      tally->in_first = tally->in_both;
      wanted--;
    }
  }
}

void replicate_deck_deal(const ReplicateDeck *self, DataKind counted, Random *random, Frequencies **parts) {
  g_return_if_fail(self != NULL);

  g_autofree Tally *tallies = g_memdup2(self->tallies, self->replication->count * sizeof *tallies);
  deal_whole(self, tallies, random);

  /* The first part fills it from the front, and the second from the back. */
  guint n_units = self->units->len;
  g_autofree guint *dealt = g_new(guint, n_units);
  guint n_first = 0;
  guint n_second = 0;

  for (guint i = 0; i < n_units; i++) {
    guint unit = g_array_index(self->units, guint, i);
    Tally *left = &tallies[self->replication->of_unit[unit]];

    if (picks_next(left->in_first, left->in_both, random)) {
      dealt[n_first] = unit;
      n_first++;
      left->in_first--;
    } else {
      n_second++;
      dealt[n_units - n_second] = unit;
    }

    left->in_both--;
  }

  UnitSet first = {.matrix = self->matrix, .units = dealt, .n_units = n_first};
  UnitSet second = {.matrix = self->matrix, .units = dealt + n_first, .n_units = n_second};
  parts[0] = unit_set_count(&first, counted, self->replication->unit_sizes);
  parts[1] = unit_set_count(&second, counted, self->replication->unit_sizes);
}
