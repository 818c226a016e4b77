/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How many species were seen once, twice, and so on: the f_j of the methods. For incidence data they are
 * the Q_j: how many were found in exactly j sampling units. */
#pragma once

#include "data/data-kind.h"

#include <glib.h>

#define MAX_ABUNDANCE G_GINT64_CONSTANT(1000000000000)

typedef struct {
  gint64 abundance;
  gint64 species;
} FrequencyClass;

/* Immutable once made, and shared between threads by reference. */
typedef struct {
  DataKind kind;
  gint64 start;       /* κ: 1 for abundances, 0 for plain counts */
  gint64 open_from;   /* 25 for a last class "25+"; 0 when every class is exact */
  gint64 observed;    /* D */
  gint64 individuals; /* Σ j·f_j, so detections for incidence data; a lower bound with an open class */
  gint64 units;       /* T, at least the largest class. Only incidences have it. */
  gsize n_classes;
  FrequencyClass classes[]; /* ascending, none empty */
} Frequencies;

/* Sorts @classes in place and sums repeats. Returns NULL when a total does not fit 63 bits. */
Frequencies *frequencies_new(FrequencyClass *classes, gsize n_classes, gint64 start, gint64 open_from);
/* From one count a species. Counts below @start are left out. */
Frequencies *frequencies_from_counts(const gint64 *counts, gsize n_counts, gint64 start);
/* Both of those give abundances. This makes them incidences in @units sampling units, before they are shared.
 */
void frequencies_make_incidences(Frequencies *self, gint64 units);
Frequencies *frequencies_ref(Frequencies *self);
void frequencies_unref(Frequencies *self);

gboolean frequencies_equal(const Frequencies *self, const Frequencies *other);

/* n, in which a sample is measured: its units for incidence data, and otherwise its individuals. */
gint64 frequencies_size(const Frequencies *self);
gint64 frequencies_at(const Frequencies *self, gint64 abundance);
gint64 frequencies_largest(const Frequencies *self);
/* Whether the number of species seen exactly @abundance times is known. */
gboolean frequencies_is_exact_at(const Frequencies *self, gint64 abundance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frequencies, frequencies_unref)
