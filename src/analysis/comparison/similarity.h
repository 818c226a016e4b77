/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The overlap of every pair of samples, and an order that puts similar ones together. */
#pragma once

#include "analysis/comparison/entrants.h"
#include "analysis/result-table.h"
#include "base/job.h"

enum {
  MOST_SIMILAR_SAMPLES = 300
};

/* Immutable, and shared between threads by reference. */
typedef struct {
  Dataset *dataset; /* that of the entrants, which may be pools of the request's samples */
  GArray *entrants;
  Overlap *overlaps; /* of first < second: see similarity_overlap() */
  guint *order;      /* of the entrants */
} Similarity;

/* Also NULL, with no error, when cancelled. */
Similarity *similarity_new(const Request *request, Job job, GError **error);
void similarity_unref(Similarity *self);

const Overlap *similarity_overlap(const Similarity *self, guint first, guint second);
/* Of any two entrants. */
double similarity_between(const Similarity *self, guint one, guint other, SimilarityIndex index);

/* One row a pair. Files get every index, and people @shown. */
ResultTable *similarity_table(const Similarity *self, SimilarityIndex shown);
/* As a key of JSON and CSV. */
char *similarity_index_key(SimilarityIndex index);
const char *similarity_index_title(SimilarityIndex index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Similarity, similarity_unref)
