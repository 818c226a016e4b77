/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How each kind of layer looks, in a chart and in the legend. */
#pragma once

#include "plot/layer.h"

void layer_paint(const Layer *self, Canvas *canvas, Frame frame);
/* One mark in its style, within @box. */
void layer_paint_swatch(const Layer *self, Canvas *canvas, Box box);
