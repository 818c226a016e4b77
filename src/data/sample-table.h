/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The attributes of a dataset's samples, which follow from those of its units. Each column is an Attribute
 * whose "unit" i is the dataset's sample i + 1: the pooled sample has no row. */
#pragma once

#include "data/dataset.h"

/* A sample has the category that its units share, and the mean of a number. NULL when @attribute describes
 * something finer than the samples, so that most have no one value, and when the dataset has no samples. */
Attribute *sample_table_column(const Dataset *dataset, const Attribute *attribute);
/* A new array of every such column, but for the one that names the samples. */
GPtrArray *sample_table_columns(const Dataset *dataset);
/* Whether @attribute, of the units, gives each just the name of its sample. */
gboolean sample_table_repeats_names(const Dataset *dataset, const Attribute *attribute);

/* A new reference: to the same samples, in ascending order if they are all named by numbers or dates. */
Dataset *sample_table_sort(Dataset *dataset);

/* The attribute of the units that is called @name, borrowed. Otherwise a SAMPLES_ERROR says which there are.
 */
Attribute *sample_table_find(const Dataset *dataset, const char *name, GError **error);
