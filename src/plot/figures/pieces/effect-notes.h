/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The few words that stay with the figure of effects. All are translated. */
#pragma once

#include "plot/figures/pieces/effect-panel.h"

/* Above a panel: the first term's slope or peak and its test, or else the test of a clear interaction. */
char *effect_notes_remark(const Effects *effects, Response response);
/* What the legend cannot show; or NULL. */
char *effect_notes_key(const Effects *effects, const EffectColours *colours, gboolean cuts_interval);
/* Why a panel has no test, and the warnings in brief; or NULL. */
char *effect_notes_caveat(const Effects *effects);
