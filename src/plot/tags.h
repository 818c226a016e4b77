/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The layers of LAYER_TAGS. Each is a strip outside the frame, across from the names of the categories, so
 * that no range hides it and no mark runs through it. The first lies nearest. */
#pragma once

#include "plot/layer.h"

/* The height of the strips of @layers when they lie above a frame, and their width when they lie beside it.
 */
double tags_height(const GPtrArray *layers);
double tags_width(const GPtrArray *layers);

/* Leaves out a strip whose tags would run into each other. */
void tags_paint(const GPtrArray *layers, Canvas *canvas, Frame frame);
