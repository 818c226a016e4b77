/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user's changes to the attributes: typed values, categories, bands and the order of levels. */
#pragma once

#include "data/dataset.h"
#include "import/reading/reading-options.h"

/* A new reference: to the same samples, with the attributes as edited. It may add to @notices. */
Dataset *attribute_edits_apply(Dataset *dataset, const ReadingOptions *options, GPtrArray *notices,
                               GError **error);
