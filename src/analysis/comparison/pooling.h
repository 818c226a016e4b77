/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples that a request sets side by side: those that it chooses, or their pool at each level of what it
 * compares by. */
#pragma once

#include "analysis/request.h"

typedef struct {
  Dataset *dataset;  /* the request's own, or one whose samples are the pools */
  guint8 *is_chosen; /* for each sample of that; NULL when all are */

  GStrv terms;        /* the names of the attributes that it is pooled by; NULL when it is not */
  const char *number; /* the first of them that is a number with enough values for a trend, or NULL */
  gboolean joins_divided_samples; /* a pool holds several samples, and a sample several units */
  GPtrArray *warnings;            /* of Notice: on the samples that are in no pool */
} Pooling;

Pooling *pooling_new(const Request *request, GError **error);
void pooling_free(Pooling *self);

static inline gboolean pooling_chooses(const Pooling *self, guint index) {
  return !self->is_chosen || self->is_chosen[index];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pooling, pooling_free)
