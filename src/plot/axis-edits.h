/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The scales and ranges that the user chose for a figure's axes. */
#pragma once

#include "plot/figure-options.h"
#include "plot/figure.h"

/* Gives @axis a logarithmic @scale, and says so in its title. */
void axis_make_logarithmic(Axis *axis, Scale scale);
/* Fits every axis to its marks, or to its range. Errors are G_OPTION_ERROR. */
gboolean figure_settle_axes(Figure *figure, const FigureOptions *options, GError **error);
