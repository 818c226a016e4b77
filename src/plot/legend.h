/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The key to the layers of a figure's charts, in rows. It lies outside them, so it covers no data. */
#pragma once

#include "plot/chart.h"

double legend_height(const GPtrArray *charts, Canvas *canvas, double width);
/* From the top of @area, whose height is ignored. */
void legend_paint(const GPtrArray *charts, Canvas *canvas, Box area);
