/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The replicates that the user has named: sets of units, such as the plots of a site, that are independent of
 * each other while the units within them are not. One may lie in several samples, as a pair or a block does.
 */
#pragma once

#include "analysis/request.h"

enum {
  /* Past this many units or replicates, they are left out in so many blocks. */
  MOST_JACKKNIFE_BLOCKS = 100
};

typedef struct {
  char *name;           /* of the attribute */
  gboolean are_samples; /* none was named, so that attribute is the one that names the samples */
  GArray *unit_sizes;   /* as in Dataset */

  guint *of_unit; /* the number of each unit's replicate */
  guint n_named;  /* those from here on stand for a sample or a unit that has no value */
  guint count;
} Replication;

/* Those that the request names, or else its samples. */
Replication *replication_new(const Request *request, GError **error);
void replication_free(Replication *self);

/* An array of guint: the replicates that have any of the @units, ascending. */
GArray *replication_list(const Replication *self, const UnitSet *units);
/* The same, for those that have units in both. */
GArray *replication_list_shared(const Replication *self, const UnitSet *first, const UnitSet *second);
guint replication_count(const Replication *self, const UnitSet *units);
/* The degrees of freedom of a jackknife over them, of which there must be two or more: one less than their
 * number if they are of one size, and otherwise fewer. */
double replication_freedom(const Replication *self, const UnitSet *units);

/* An array of Frequencies: what is left of the @units without each replicate, or block of them, in turn.
 * Those of @leading, which may be NULL, come first and in its order. */
GPtrArray *replication_leave_out(const Replication *self, const UnitSet *units, DataKind counted,
                                 const GArray *leading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Replication, replication_free)
