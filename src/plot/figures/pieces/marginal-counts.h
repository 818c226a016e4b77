/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The marginals in the user's units: how many species each class may truly hold, the unseen first. */
#pragma once

#include "plot/figures/catalogue.h"

FigureBuilder build_marginal_counts_figure;
