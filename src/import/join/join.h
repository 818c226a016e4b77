/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Makes one input of several sheets or files, each of which was read on its own. */
#pragma once

#include "import/input.h"

/* Keeps a reference to @parts, of @source. A part that cannot be joined gives an input that is refused.
 * Fails on @options that make no sense for parts. */
Input *join_parts(Source *source, GPtrArray *parts, const ReadingOptions *options, GError **error);

/* Whether the samples within the parts must be kept apart for @input to be compared by the attribute @name.
 */
gboolean join_hides_attribute(const Input *input, const char *name);

/* Whether each part was taken for one sample unasked, though the sample table describes those within it. */
gboolean join_hides_sample_table(const Input *input);

/* For an input of one table: warns of the options that need several, and says why its sheets are stacked. */
void join_mention_idle_options(Input *input);
