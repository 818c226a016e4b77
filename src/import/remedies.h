/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tries the choices that a reading's notices offer, so that only those that work are shown. */
#pragma once

#include "import/input.h"

/* Reads the source of @input again with @options, and tries none of that reading's offers. NULL if it fails.
 */
typedef Input *(*RereadFunc)(Input *input, const ReadingOptions *options, gpointer data);

/* Withdraws each offer that is refused, changes nothing or raises more warnings, and gives the others their
 * outcome. @input must not be shared yet. */
void remedies_try(Input *input, RereadFunc reread, gpointer data);

/* Such as "38 species, 5,622 individuals, 29 samples". */
char *remedies_describe(const Dataset *dataset);
