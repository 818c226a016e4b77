/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A panel of effects whose first term is a number: the samples, and the line with its band. */
#pragma once

#include "plot/figures/pieces/effect-panel.h"

/* Sets the size and shape of the panels. */
void effect_gradient_arrange(Figure *figure, const Effects *effects);
void effect_gradient_draw(EffectPanel *panel);
/* Not when the lines are many. */
gboolean effect_gradient_has_bands(const Effects *effects, Response response);
