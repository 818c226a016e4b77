/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What one term does to one response, as a translated sentence. */
#pragma once

#include "analysis/effects/effects.h"
#include "base/number-text.h"

/* "p = 0.032" or "p < 0.001". */
NumberText effects_spell_p(double p_value);

/* The pair of a category's levels that a statement is about: the only one, or the widest that is clear.
 * NULL when there is none. */
const EffectContrast *statement_find_pair(const Effects *effects, const EffectTerm *term);
/* Whether the statement says that the term matters. */
gboolean statement_is_clear(const Effects *effects, const EffectTerm *term);

/* Of the design's term @index, or the reason that it has no test. */
char *statement_of_term(const Effects *effects, Response response, guint index);
/* Of one of the pairs of that term. */
char *statement_of_pair(const Effects *effects, Response response, guint index, const EffectContrast *pair);
/* Whether the first term's effect depends on the second. */
char *statement_of_interaction(const Effects *effects, Response response);
/* By how much it does. NULL unless one number tells it. */
char *statement_of_interaction_size(const Effects *effects, Response response);
