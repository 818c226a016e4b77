/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Applies the user's edits to a figure that a builder has filled, and settles its axes. */
#pragma once

#include "analysis/request.h"
#include "plot/figure-options.h"
#include "plot/figure.h"

/* Fails with a G_OPTION_ERROR when a range or a column does not suit the figure. */
gboolean figure_apply_edits(Figure *figure, const FigureOptions *options, const Request *request,
                            GError **error);
