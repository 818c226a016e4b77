/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The warnings and notes that only the counts themselves can give. */
#pragma once

#include "import/tally/samples.h"

/* @separator is that of the document. */
void doubts_raise(const Tally *tally, const GArray *samples, const char *separator);
