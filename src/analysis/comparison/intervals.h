/* The interval of each sample's Hill numbers at the standard. */
#pragma once

#include "analysis/comparison/comparison.h"

/* FALSE when cancelled. */
gboolean intervals_add(Comparison *comparison, guint64 seed, Job job);
