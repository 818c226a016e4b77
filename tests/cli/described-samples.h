/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the command line says of the samples' attributes. */
#pragma once

#include "support/json-query.h"
#include "support/scratch.h"

/* Four plots, of 3, 2, 1 and 2 species. */
#define FOUR_PLOTS "species,P1,P2,P3,P4\nwren,5,1,0,2\ntit,1,0,3,0\njay,2,2,0,0\nowl,0,0,0,1\n"

/* The JSON of `effects @call --by @attribute`. */
json_t *describe_samples(const char *call, const char *attribute);
/* Its samples, which are those that have a value, as in "P1=forest P3=500". */
const char *values_of(const char *call, const char *attribute);
/* The message of the reading's warning or note with @code, or "". */
const char *reading_notice(const char *call, const char *code);
/* The samples, or their groups, in order: "P1|P2". */
const char *sample_names(const char *call);
