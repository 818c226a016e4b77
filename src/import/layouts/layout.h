/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A way of laying out counts in a table. To add one: a new file here, and a row in layout.c. */
#pragma once

#include "import/detect/rules.h"
#include "import/detect/survey.h"
#include "import/tally/tally.h"

enum {
  N_LAYOUTS = 6
};

struct Layout {
  const char *name;  /* for --layout */
  const char *title; /* untranslated */
  /* Scores the table by the layout's own rules. */
  Verdict (*judge)(const Survey *survey);
  /* Gives the rows and columns their roles. */
  gboolean (*assign)(Survey *survey, GError **error);
  CollectFunc collect;
  gboolean spreads_species; /* over several cells, so that one cell is not all that is known of it */
  gboolean lists_classes;   /* of species, and not the species themselves */
};

extern const Layout frequencies_layout, abundances_layout, species_rows_layout, species_columns_layout,
    long_layout, records_layout;
extern const Layout *const layouts[N_LAYOUTS];

const Layout *layout_find(const char *name);
