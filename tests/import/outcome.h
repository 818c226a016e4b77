/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Opens made-up files, and puts the result in one line that a test can compare. */
#pragma once

#include "import/input.h"

/* @flags are as on the command line, each as --name or --name=value; NULL for none. */
void options_from_flags(ReadingOptions *options, const char *flags);
Input *open_bytes(GBytes *bytes, const char *flags, GError **error);

/* "long 2: 9 1x3 !ambiguous": the layout, the number of samples, the pooled counts from the largest down, and
 * the warnings. For incidence data, "in 5" after the counts gives the units. Or "refused: " and the message.
 */
char *outcome_of_input(const Input *input);
char *outcome_of_source(Source *source, const ReadingOptions *options);
char *outcome_of_bytes(GBytes *bytes, const char *flags);
/* An @expected refusal need only give a part of the message. */
gboolean outcome_matches(const char *outcome, const char *expected);
void assert_outcome(GBytes *bytes, const char *flags, const char *expected);
/* @expected has "|" between the cells of a row and "\n" between rows. Or it is a refusal. */
void assert_cells_read(GBytes *bytes, const char *flags, const char *expected);

GBytes *gzip_bytes(const char *data, gsize length);
