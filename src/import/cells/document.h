/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Step one: a source's bytes as a table of cells. */
#pragma once

#include "base/job.h"
#include "data/no-index.h"
#include "import/cells/cell-table.h"
#include "import/cells/skips.h"
#include "import/cells/source.h"
#include "import/reading/reading-options.h"

/* As the name of a sheet: every sheet, each a sample. */
#define ALL_SHEETS "all"

/* Immutable, and shared between threads by reference. */
typedef struct {
  Source *source;
  CellTable *table;

  GPtrArray *sheets;  /* their names, or those of an archive's tables; NULL for text and BIOM */
  guint sheet;        /* the one that @table holds, unless it is stacked */
  guint n_candidates; /* the first sheets, which may be tried unasked */
  guint n_shown;      /* the first sheets, which are neither hidden nor about the data, and may be samples */
  guint events_sheet; /* of a Darwin Core archive, when @table holds their occurrences; otherwise NO_INDEX */
  gboolean is_archive;
  gboolean is_stacked; /* ALL_SHEETS was chosen */

  GPtrArray *notices;    /* about the cells, for every reading of them */
  char *encoding;        /* NULL for a workbook and BIOM */
  const char *separator; /* a name such as "tab"; NULL when the format leaves no choice */
} Document;

/* Reads the sheet in @options, or else @default_sheet. @skips may be NULL. */
Document *document_load(Source *source, const ReadingOptions *options, guint default_sheet, Skips *skips,
                        Job job, GError **error);
Document *document_ref(Document *self);
void document_unref(Document *self);

/* The value of --sheet that gives this table, or NULL. */
const char *document_sheet_name(const Document *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_unref)
