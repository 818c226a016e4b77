/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Models as the text that model_parse() reads. */
#pragma once

#include "stats/convex/convex-pmf.h"

/* Leaves out the pairs whose weight is 0. */
void model_text_add_pair(GString *text, gint64 knot, double weight);
/* The model on 0, 1, 2, … that has a fit's knots. It runs straight on to class 0, and from a cut-off down to
 * nothing. */
char *model_text_of_fit(const ConvexPmf *fit);
