/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Deals the units of two groups out again, as if they had come from one community in the same design. A
 * replicate of one group goes whole to either, and each keeps its number of them. A replicate that lies in
 * both stays in both, with its units shuffled between them. */
#pragma once

#include "analysis/comparison/replication.h"
#include "stats/sampling/random.h"

typedef struct ReplicateDeck ReplicateDeck;

/* It borrows @replication and the matrix. */
ReplicateDeck *replicate_deck_new(const Replication *replication, const UnitSet *first,
                                  const UnitSet *second);
void replicate_deck_free(ReplicateDeck *self);

/* Sets the two @parts, either of which may have no species. Any number of threads may call it. */
void replicate_deck_deal(const ReplicateDeck *self, DataKind counted, Random *random, Frequencies **parts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ReplicateDeck, replicate_deck_free)
