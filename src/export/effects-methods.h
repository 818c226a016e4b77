/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How effects were found, as a paragraph to adapt for a paper. */
#pragma once

#include "analysis/effects/effects.h"

char *describe_effects(const Effects *effects);
