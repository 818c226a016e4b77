/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One set of data in a file of EstimateS: a title line, a line with its numbers of species and samples, and
 * its data. The title line may go on with a marker, the format's code, and how many rows and columns of
 * labels there are. */
#pragma once

#include "import/reading/reading.h"

typedef enum {
  SET_CODE_UNSTATED,
  SET_SPECIES_ROWS,
  SET_SAMPLE_ROWS,
  SET_SPECIES_FIRST_TRIPLETS,
  SET_SAMPLE_FIRST_TRIPLETS
} SetCode;

enum {
  SET_LINES_ABOVE_DATA = 2,

  /* A triplet is a species and a sample, in either order, and then a count. */
  TRIPLET_WIDTH = 3,
  TRIPLET_COUNT_FIELD = 2
};

typedef struct {
  guint title_row;
  guint first_row; /* of the data, below the labels */
  guint end_row;

  gint64 code; /* a SetCode, or whatever else the file says */
  gint64 n_species;
  gint64 n_samples;
  guint label_rows;
  guint label_columns;
} EstimatesSet;

/* The set reaches to the next marked title, or to the end of the table. */
EstimatesSet estimates_set_read(const CellTable *table, guint title_row);

/* Makes its rows data, up to the line that ends triplets. */
void estimates_set_mark_rows(const EstimatesSet *self, Reading *reading);

/* Such as "*SampleSet*". */
gboolean estimates_cell_is_marker(const CellTable *table, guint row, guint column);
gboolean estimates_row_is_marked_title(const CellTable *table, guint row);
gboolean estimates_row_ends_triplets(const CellTable *table, guint row);
