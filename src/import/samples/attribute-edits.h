/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user's changes to the attributes: typed values, bands, categories and the order of levels. */
#pragma once

#include "data/dataset.h"
#include "import/reading/reading-options.h"

/* A new reference: to the same samples, with the attributes as edited. An edit that does not fit the data is
 * passed over, with a warning in @notices; only a malformed one fails. */
Dataset *attribute_edits_apply(Dataset *dataset, const ReadingOptions *options, GPtrArray *notices,
                               GError **error);

/* Whether @value is well formed for @option, which is one of these edits; and what it should be like. */
gboolean attribute_edits_accept(ReadingOption option, const char *value);
const char *attribute_edits_describe_value(ReadingOption option);
