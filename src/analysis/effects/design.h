/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a request compares by, and what it takes as independent. */
#pragma once

#include "analysis/effects/observations.h"
#include "analysis/request.h"

/* Its attributes are columns of the sample table: row i is the dataset's sample i + 1. */
typedef struct {
  Dataset *dataset;
  Attribute *terms[MOST_TERMS];
  guint n_terms;
  Attribute *replicate; /* a category; NULL when each sample is its own */

  /* Of guint: the rows that take part, which are those chosen that have every value. */
  GArray *rows;
  guint n_replicates;             /* among them */
  gboolean is_within[MOST_TERMS]; /* the term varies within replicates, as in pairs or blocks */

  GPtrArray *warnings; /* of Notice: on the samples that were left out */
} Design;

/* Fails when there is nothing to compare by, or an attribute is missing. A constant one is dropped, or
 * becomes a category of one level if it is alone. It is quick. */
Design *design_new(const Request *request, GError **error);
void design_free(Design *self);

static inline guint design_row(const Design *self, guint index) {
  return g_array_index(self->rows, guint, index);
}

static inline const Sample *design_sample(const Design *self, guint index) {
  return dataset_sample(self->dataset, design_row(self, index) + 1);
}

/* A number that the samples of one replicate share. */
static inline guint design_replicate_of(const Design *self, guint index) {
  return self->replicate ? self->replicate->level_of_unit[design_row(self, index)] : index;
}

/* How many different values of @column its samples have. */
guint design_count_values(const Design *self, const Attribute *column);

/* An array of Observation: the samples that have one of the @responses, which are NAN for the others. All of
 * them, with responses of 0, for NULL. */
GArray *design_observe(const Design *self, const double *responses);

/* A translated sentence that says what the replicates are, and how many. */
char *design_describe(const Design *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Design, design_free)
