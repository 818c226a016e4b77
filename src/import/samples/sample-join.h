/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gives the samples the attributes in a second file or sheet. */
#pragma once

#include "import/samples/sheet-match.h"

/* A new reference: to the samples of @dataset with the columns of their rows, and to the empty samples if
 * @options ask for them. What matched, and what did not, is told in @notices. */
Dataset *sample_join(Dataset *dataset, const SheetMatch *match, const ReadingOptions *options,
                     GPtrArray *notices);
