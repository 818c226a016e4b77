/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Multinomial samples from a convex pmf, at a cost that follows the distinct values drawn. */
#pragma once

#include "data/frequencies.h"
#include "stats/convex/convex-pmf.h"
#include "stats/sampling/random.h"

/* Replaces @classes (of FrequencyClass) with a sample of @size values, in ascending order. What a localized
 * fit leaves out is drawn as one class just past its end. */
void pmf_sample(const ConvexPmf *pmf, gint64 size, Random *random, GArray *classes);
/* Roughly the most classes that such a sample can hold. */
double pmf_sample_max_classes(const ConvexPmf *pmf, double size);
