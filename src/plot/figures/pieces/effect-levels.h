/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A panel of effects whose first term is a category: the samples, over each level's mean and interval. */
#pragma once

#include "plot/figures/pieces/effect-slots.h"

void effect_levels_draw(EffectPanel *panel, const EffectSlots *slots);
/* The term whose means a panel shows: the first, or the combinations of two categories. */
const EffectTerm *effect_levels_term(const Effects *effects, Response response, const EffectColours *colours);
gboolean effect_levels_have_letters(const Effects *effects, Response response);
