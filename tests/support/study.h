/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A made-up study, for the tests of what shows effects. */
#pragma once

#include "analysis/request.h"

/* Writes counts.csv and its sample table, plots.csv. Each site has a plot in either period, and lies in one
 * treatment. The other attributes are habitat (3 levels), use (4, with long names), owner (30), elevation,
 * year and date. Plots are poorer in the second period, and in the later habitats. */
void study_write(guint n_plots);
/* Of those files, which it writes. @replicate may be NULL. */
Request study_request(guint n_plots, const char *by, const char *replicate);
