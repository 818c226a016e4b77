/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Made-up studies, written a column at a time. */
#pragma once

#include "analysis/effects/effects.h"

/* Each column is its name and then its values, with spaces between, as in "habitat a a b b". "-" is no value.
 * The first column gives the species of each plot, and the others are attributes. The list ends with NULL. */
Dataset *plots_new(const char *const *columns);
#define PLOTS(...) plots_new((const char *const[]){__VA_ARGS__, NULL})

/* @flags are settings, as in "by=habitat replicate-by=site". */
Effects *plots_try(Dataset *dataset, const char *flags, GError **error);
Effects *plots_analyse(Dataset *dataset, const char *flags);
