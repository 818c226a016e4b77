/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the samples can be compared by, and how a choice changes the settings. It knows no widget. */
#pragma once

#include "analysis/effects/design.h"
#include "app/session.h"

/* A new array of the Attributes that can serve as a term: the columns of the sample table that vary, and the
 * number that names the samples. Those with no levels follow: the columns of the file that would split the
 * samples. Empty when @input is NULL or was refused. */
GPtrArray *design_choices_list(const Input *input);
/* Whether the samples of @input, which was not refused, are pools of those that were read. */
gboolean design_samples_are_pools(const Input *input);
/* Whether several samples have one value of @column. */
gboolean design_choice_is_shared(const Attribute *column);
/* "3 levels" or "number", translated. */
char *design_choice_describe(const Attribute *column);

/* The name of the first or the second term, or NULL. The caller frees it. */
char *design_term_name(const Settings *settings, guint index);
/* Sets a term, or takes it away if @name is NULL, and drops the settings that no longer make sense. It splits
 * the samples if the term needs that. All of it is one step of the history. */
void design_choose_term(UnseenSession *session, const GPtrArray *choices, guint index, const char *name);
/* Whether a term is a number, so that a curve can be fitted. */
gboolean design_has_number(const Settings *settings, const GPtrArray *choices);

/* Whether the samples give a test of the first term: a number, or a category whose levels are repeated. */
gboolean design_has_replicates(const Design *design);
