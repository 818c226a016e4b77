/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The inputs of one analysis, as a GPtrArray of Input, and their sources, as one of Source. The first holds
 * the counts. A list never changes once it is shared. */
#pragma once

#include "import/input.h"

enum {
  /* What the window, the command line and a saved analysis accept. */
  MOST_SOURCES = 1
};

/* Both take a reference to @first, unless it is NULL. */
GPtrArray *input_list_new(Input *first);
GPtrArray *source_list_new(Source *first);

Input *input_list_first(const GPtrArray *inputs);
/* The data of them all, or NULL when they were refused. */
Dataset *input_list_dataset(const GPtrArray *inputs);
/* A new list, with the source of each. */
GPtrArray *input_list_sources(const GPtrArray *inputs);
/* Whether those are just @sources. */
gboolean input_list_is_of(const GPtrArray *inputs, const GPtrArray *sources);
