/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tells numbered replicates, such as "Plot 1" to "Plot 5" on every sheet, from samples that are named. */
#pragma once

#include <glib.h>

/* @lists holds an array of names for each part. They are replicates if those of each part differ only in a
 * serial number or letter, and the series starts again from part to part. */
gboolean replicate_names_fit(const GPtrArray *lists);
