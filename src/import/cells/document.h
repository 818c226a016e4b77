/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Step one: a source's bytes as a table of cells. */
#pragma once

#include "base/job.h"
#include "data/no-index.h"
#include "import/cells/cell-table.h"
#include "import/cells/skips.h"
#include "import/cells/source.h"
#include "import/reading/reading-options.h"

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
  gboolean stands_in;  /* for an earlier sheet of counts that was refused */
  gboolean is_stacked; /* @table is all the sheets, one under the other */

  GPtrArray *notices;    /* about the cells, for every reading of them */
  char *encoding;        /* NULL for a workbook and BIOM */
  const char *separator; /* a name such as "tab"; NULL when the format leaves no choice */
} Document;

/* A source that is held open, so that many of its sheets can be read in the time of one pass. */
typedef struct Book Book;

/* @options must outlive it. */
Book *book_open(Source *source, const ReadingOptions *options, Job job, GError **error);
void book_free(Book *self);
/* How many sheets ALL_SHEETS stands for: 0 for a text, and where a sheet has that very name. */
guint book_count_all_sheets(const Book *self);
const char *book_sheet_name(const Book *self, guint sheet);
/* @options decide the cells, but not the sheet. */
Document *book_load(Book *self, guint sheet, const ReadingOptions *options, GError **error);
/* With no cells, to stand for a sheet that could not be loaded. */
Document *book_load_nothing(Book *self, guint sheet);

/* Reads the sheet in @options, or else @default_sheet; ALL_SHEETS stacks them. @skips may be NULL. */
Document *document_load(Source *source, const ReadingOptions *options, guint default_sheet, Skips *skips,
                        Job job, GError **error);
Document *document_ref(Document *self);
void document_unref(Document *self);

/* The value of --sheet that gives this table, or NULL. */
const char *document_sheet_name(const Document *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Book, book_free)
