/* SPDX-License-Identifier: GPL-3.0-or-later */

/* mothur's .tax.summary: a tree with one row a taxon, its depth, its place such as "0.1.4", and its sequences
 * in all and in each sample. */
#pragma once

#include "import/reading/reading.h"

/* Counts the samples, or else the total, of the deepest taxa. */
void tax_summary_finish(Reading *reading);
