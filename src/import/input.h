/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One source as it was read: its cells, the role of each row and column, and the dataset that they give.
 * Immutable, and shared between threads by reference. */
#pragma once

#include "data/dataset.h"
#include "import/cells/document.h"
#include "import/ledger/ledger.h"
#include "import/names/species-map.h"
#include "import/reading/reading.h"
#include "import/samples/sheet-match.h"

typedef struct Input {
  Source *source; /* the document's own, or a bundle */
  Document *document;
  GArray *corrections;   /* of Correction, or NULL */
  CellTable *corrected;  /* the document's table with them, or NULL when there are none */
  CellTable *marks_view; /* what the reading reads in place of either table, or NULL */

  ReadingOptions options;
  Reading reading;
  GArray *candidates; /* of Candidate: the layouts that were weighed. NULL when none was. */

  /* Of several sheets or files, the document and the reading are those of the leading part, but for the
   * notices. */
  GPtrArray *parts;            /* of InputPart; NULL for one table */
  guint lead_part;             /* the first that stops the reading, or else the first that is counted */
  gboolean parts_hold_samples; /* some have several, so that --join matters */
  gboolean pools_parts;        /* each is one sample all the same */

  Ledger *ledger;      /* NULL when nothing was counted */
  SpeciesMap *species; /* as they were read, and what became of each. NULL when none has a name. */

  SheetMatch *sample_table; /* the second file or sheet as it was read, or NULL */

  GError *refusal;    /* why there is no dataset, or NULL */
  Dataset *dataset;   /* NULL when refused */
  Dataset *ungrouped; /* the same before --group pooled its samples, even if that failed; or NULL */
  Dataset *described; /* likewise, before --group-by did: the samples that the user's edits name */
} Input;

/* Fails when the source or the sample table gives no table, and when cancelled. A table that is refused still
 * gives an input, so that it can be shown and mended. The cells of @earlier, which may be NULL, are reused if
 * they are the same.
 */
Input *input_open(Source *source, const ReadingOptions *options, Input *earlier, Progress *progress,
                  GError **error);
/* The same dataset and reading, for a caller that shows no cells: those of a long export are kept only in
 * the columns that are used. */
Input *input_skim(Source *source, const ReadingOptions *options, Job job, GError **error);

Input *input_ref(Input *self);
void input_unref(Input *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Input, input_unref)
