/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Slopes, curves and their lines. */
#pragma once

#include "analysis/effects/fitting.h"

/* For the design's term @index. */
void number_term_fill(EffectTerm *term, const Fitting *fitting, guint index);
/* Adds the EffectLines along the first term, which is a number. With a category second, its levels have
 * @own_slopes or share one. */
void number_term_add_lines(GArray *lines, const Fitting *fitting, gboolean own_slopes);
