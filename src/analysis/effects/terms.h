/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tests the design's terms on one response. */
#pragma once

#include "analysis/effects/effects.h"

/* Sets the terms and the lines of a @response that has its values. They are incomplete if cancelled. */
void terms_fit(Effects *effects, Response response, Job job);
