/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The cells of a second file or sheet, which describes the samples: a header, and then a row for each. */
#pragma once

#include "import/cells/document.h"
#include "import/reading/reading.h"

/* Immutable. Its rows are counted from the first under the header, without the remarks. */
typedef struct {
  Document *document;
  char *title; /* for people: the name of its file, of its sheet, or both */

  ReadingOptions options; /* those of its reading */
  Reading reading;

  GPtrArray *names; /* of its columns: each one's heading, or else "column 3" */
  GArray *rows;     /* of guint: where each is in the document's table */
} SampleSheet;

/* Keeps a reference to @document. @is_own_file is FALSE for a sheet of the workbook of counts. */
SampleSheet *sample_sheet_new(Document *document, gboolean is_own_file);
void sample_sheet_free(SampleSheet *self);

gboolean sample_sheet_has_heading(const SampleSheet *self, guint column);
/* NULL for an empty cell. */
const char *sample_sheet_text(const SampleSheet *self, guint row, guint column, TokenText *room);
/* The columns in @list, by name or number, as an array of guint. Fails on one that it lacks. */
GArray *sample_sheet_find_columns(const SampleSheet *self, const char *list, GError **error);
/* Such a list. */
char *sample_sheet_spell_columns(const SampleSheet *self, const guint *columns, guint n_columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SampleSheet, sample_sheet_free)
