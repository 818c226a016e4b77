/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The means of levels, and their pairs. */
#pragma once

#include "analysis/effects/fitting.h"

/* For the design's term @index. */
void category_term_fill(EffectTerm *term, const Fitting *fitting, guint index);
/* For the interaction of two categories: the plain mean of each combination. */
void category_term_fill_cells(EffectTerm *term, const Fitting *fitting);
