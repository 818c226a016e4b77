/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The lines that join the samples of one replicate. */
#pragma once

#include "plot/figures/pieces/effect-panel.h"

/* Not when each sample is its own, nor when the replicates are so many that their lines would hide all else.
 */
gboolean effect_replicates_are_joined(const Design *design);
/* Once the dots have their places, which puts them in another order. A stem joins those of a replicate at one
 * place, and a line runs through their means from place to place. */
void effect_replicates_join(EffectPanel *panel);
