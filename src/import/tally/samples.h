/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples that a user can choose among. */
#pragma once

#include "data/unit-set.h"
#include "import/tally/incidence.h"

typedef struct {
  char *name;
  Frequencies *frequencies; /* the abundances or incidences of its units, or a frequency table's classes */
  UnitSet units;            /* ascending; none, and no matrix, for a frequency table */
} Sample;

/* An array of Sample: the pooled one, then each sample if there are several. They borrow @matrix, which is
 * NULL for a frequency table. */
GArray *samples_new(const Tally *tally, const CountMatrix *matrix, const Incidence *incidence,
                    GError **error);
/* An array with only a copy of @pooled, to which groups can be added. */
GArray *samples_new_with_pooled(const Sample *pooled);
/* Adds one sample with all the units of @members. */
void samples_add_union(GArray *samples, const char *name, const GPtrArray *members);
