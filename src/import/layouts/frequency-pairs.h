/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where a frequency table has its pairs of an abundance and a number of species. */
#pragma once

#include "import/detect/survey.h"

#define HEADS_ABUNDANCES (WORD_CLASS | WORD_COUNT)
#define HEADS_SPECIES (WORD_SPECIES_COUNT | WORD_SPECIES | WORD_COUNT | WORD_NUMBER)

typedef struct {
  guint row, column;
} Place;

typedef struct {
  Place abundance, species;
} Pair;

/* Whether a column of text could name species, which a frequency table does not. */
gboolean pairs_have_names(const Survey *survey);
/* The two leading columns of whole numbers, after any row numbers. Returns how many such columns there are.
 */
guint pairs_find_columns(const Survey *survey, guint *abundance, guint *species);

/* These give arrays of Pair. */
GArray *pairs_in_columns(const Reading *reading, guint abundance, guint species);
/* One line or column of alternating numbers, or a row of abundances over a row of species. */
GArray *pairs_in_lines(const Reading *reading);
/* "f1", "f2" and so on, above or beside their values. Empty unless every label is such. */
GArray *pairs_with_labels(const Reading *reading);
/* Those with labels, or else those in lines. */
GArray *pairs_without_columns(const Reading *reading);

/* The 2 of "f2" or "f_2", or else 0. */
gint64 pairs_labelled_class(const Reading *reading, Place place);
CellValue pairs_value_at(const Reading *reading, Place place);
