/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Samples in which each species is drawn on its own: further units, and parts of a sample. */
#pragma once

#include "stats/sampling/community.h"

/* Each may give a sample with no species, or NULL if its counts pass 63 bits. Each cost is roughly the random
 * numbers that one sample takes. */

/* @size individuals of @community, or @size units if @kind is incidence. */
Frequencies *resample_community(const GArray *community, gint64 size, DataKind kind, Random *random);
double resample_community_cost(const GArray *community, gint64 size, DataKind kind);

/* For the bootstrap: one of the kind and size of @original, and never empty. */
Frequencies *resample_again(const GArray *community, const Frequencies *original, Random *random);

/* Keeps each individual of @whole with the chance @share. */
Frequencies *resample_thin(const Frequencies *whole, double share, Random *random);
double resample_thin_cost(const Frequencies *whole, double share);

/* Keeps @units of the units of incidence data, chosen for each species anew, as their own units are unknown.
 */
Frequencies *resample_fewer_units(const Frequencies *whole, gint64 units, Random *random);
double resample_fewer_units_cost(const Frequencies *whole, gint64 units);
