/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a reader of the effects should know, and what would mend it. */
#pragma once

#include "analysis/effects/effects.h"

/* For effects that are otherwise complete. */
void effect_warnings_add(Effects *effects);
