/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A source, how it was read, and its samples. Immutable, and shared between threads by reference. */
#pragma once

#include "import/cells/document.h"
#include "import/tally/samples.h"

typedef struct {
  Document *document;
  GArray *corrections;   /* of Correction, or NULL */
  CellTable *corrected;  /* the document's table with them, or NULL when there are none */
  CellTable *marks_view; /* what the reading reads in place of either table, or NULL */
  ReadingOptions options;
  Reading reading;
  GError *refusal;     /* an IMPORT_ERROR that says why there are no samples, or NULL */
  CountMatrix *matrix; /* NULL for a frequency table, and when refused */
  GArray *samples;     /* of Sample: the pooled one, then each if there are several. NULL when refused. */
  GArray *members;     /* the same before --group pooled them, even if it failed to; or NULL */
  GArray *candidates;  /* of Candidate: the layouts that were weighed. NULL when none was. */
} Dataset;

/* Fails when the source gives no table, and when cancelled. A table that is refused still gives a dataset, so
 * that it can be shown and mended. The cells of @earlier, which may be NULL, are reused if they are the same.
 */
Dataset *dataset_open(Source *source, const ReadingOptions *options, Dataset *earlier, Progress *progress,
                      GError **error);
/* The same samples and reading, for a caller that shows no cells: those of a long export are kept only in
 * the columns that are used. */
Dataset *dataset_skim(Source *source, const ReadingOptions *options, Job job, GError **error);
Dataset *dataset_ref(Dataset *self);
void dataset_unref(Dataset *self);

const Sample *dataset_sample(const Dataset *self, guint index);
/* Not counting the pooled one, unless it is the only one. */
guint dataset_n_samples(const Dataset *self);
/* For people: the pooled sample's name is translated. */
const char *dataset_sample_title(const Dataset *self, guint index);
/* NO_INDEX when there is none. */
guint dataset_find_sample(const Dataset *self, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dataset, dataset_unref)
