/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A comparison as rows of intervals, in a panel for each order of Hill numbers. */
#pragma once

#include "analysis/comparison/comparison.h"
#include "plot/figures/shared.h"

/* The panel of order @q. The title of its x axis is @quantity, after the comparison's standard. */
Chart *add_hill_panel(Figure *figure, const Comparison *comparison, const char *quantity, int q,
                      guint n_rows);
/* Smaller for many rows. */
LayerStyle hill_panel_style(LayerKind kind, guint n_rows);
Layer *add_hill_intervals(Chart *chart, const Comparison *comparison, guint n_rows);
