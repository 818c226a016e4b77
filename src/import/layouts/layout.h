/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A way of laying out counts in a table. To add one: a new file here, and a row in layout.c. */
#pragma once

#include "import/detect/rules.h"
#include "import/detect/survey.h"
#include "import/tally/tally.h"

enum {
  N_LAYOUTS = 6
};

/* What differs between layouts. Code outside this folder asks for these, and never which layout it has. */
typedef enum {
  LAYOUT_LISTS_CLASSES = 1 << 0,       /* of species, and not the species themselves */
  LAYOUT_IS_ONE_SAMPLE = 1 << 1,       /* it has no place for the names of samples */
  LAYOUT_ONE_COUNT_A_SPECIES = 1 << 2, /* down a column, or along one line */
  LAYOUT_SPREADS_SPECIES = 1 << 3,     /* over several cells, so that one is not all that is known of it */

  LAYOUT_SAMPLES_IN_COLUMNS = 1 << 4, /* each column of counts is a sample */
  LAYOUT_SPECIES_IN_COLUMNS = 1 << 5, /* each column of counts is a species */
  LAYOUT_IS_MATRIX = LAYOUT_SAMPLES_IN_COLUMNS | LAYOUT_SPECIES_IN_COLUMNS,

  LAYOUT_IS_LIST = 1 << 6,         /* a row names a species, and has at most one count */
  LAYOUT_REPEATS_SPECIES = 1 << 7, /* a species has a row each time that it was found */
  LAYOUT_COUNTS_ROWS = 1 << 8,     /* a row with no count is one individual */
} LayoutTraits;

struct Layout {
  const char *name;  /* for --layout */
  const char *title; /* untranslated */
  LayoutTraits traits;

  /* The name of the layout that it turns into when the user names such a column, which it lacks; or NULL. */
  const char *with_species_column;
  const char *with_sample_column;

  /* Scores the table by the layout's own rules. */
  Verdict (*judge)(const Survey *survey);
  /* Gives the rows and columns their roles. */
  gboolean (*assign)(Survey *survey, GError **error);
  CollectFunc collect;
};

extern const Layout frequencies_layout;
extern const Layout abundances_layout;
extern const Layout species_rows_layout;
extern const Layout species_columns_layout;
extern const Layout long_layout;
extern const Layout records_layout;
extern const Layout *const layouts[N_LAYOUTS];

const Layout *layout_find(const char *name);
/* @self, which may be NULL, unless a column with @role rules it out. */
const Layout *layout_with_column(const Layout *self, ColumnRole role);

/* Whether it has any of @traits. A NULL @self, that of a table with nothing to count, has none. */
static inline gboolean layout_has(const Layout *self, LayoutTraits traits) {
  return self && (self->traits & traits) != 0;
}
