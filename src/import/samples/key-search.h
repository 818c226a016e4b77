/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which columns of the sample table name the samples. */
#pragma once

#include "import/samples/key-match.h"

typedef struct {
  KeyMatch *match; /* NULL when no column matches */
  double score;    /* about 1 when every unit has one row, by a key that cannot be a coincidence */
  KeyMatch *rival; /* another key that is as good, but gives other rows; or NULL */
} FoundKey;

/* @columns is as for key_match_new(). @chosen lists the columns that the key must have, or is NULL. */
FoundKey key_search(const Dataset *dataset, const SampleSheet *sheet, const GPtrArray *columns,
                    const GArray *chosen, Progress *progress);
void found_key_clear(FoundKey *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FoundKey, found_key_clear)
