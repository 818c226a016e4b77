/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What each column is likely to be, given its profile and the user's choices. The layouts judge by it. */
#pragma once

#include "import/detect/frame.h"
#include "import/detect/list-columns.h"
#include "import/detect/profile.h"

#include <stdbool.h>

#define WORDS_NOT_NAMES (WORD_SAMPLE | WORD_COVARIATE | WORD_TIME | WORD_STATUS | WORD_LEVEL)
#define WORDS_NOT_COUNTS                                                                                     \
  (WORD_SPECIES | WORD_TAXONOMY | WORD_SAMPLE | WORD_COVARIATE | WORD_TIME | WORD_ID | WORD_NAME |           \
   WORD_LEVEL | WORD_STATUS | WORD_STATISTIC)

typedef struct {
  Meaning meaning;             /* of its heading, in the light of its neighbours and its content */
  bool is_chosen, is_excluded; /* by the user: as counts; as anything else */
  bool is_unsummed;            /* totals take in most columns, but not this one */
} ColumnSurvey;

struct Survey {
  const Profile *profile;
  const Excerpt *excerpt;
  const ColumnProfile *facts; /* the profile's columns, and its size */
  guint n_rows, n_columns;

  Reading *reading; /* where the roles go */
  DeclaredShape declared;
  ColumnSurvey *columns;
  GArray *candidates;     /* of guint: the columns that could hold counts */
  guint8 *chosen_species; /* flags, or NULL */
  guint chosen_sample, chosen_abundance, chosen_counts;
  gboolean counts_are_chosen;

  ListColumns list;
};

typedef double (*WeighFunc)(const Survey *survey, guint column);

/* The first column whose whole heading means one of @kinds and none of @but_not, or NO_INDEX. */
guint survey_find(const Survey *self, guint kinds, guint but_not);
guint survey_candidate(const Survey *self, guint index);
/* Counts, unlike measurements, have zeros, and are often 1, 0 or blank. */
gboolean survey_looks_counted(const Survey *self, guint column);
/* Neither empty nor spoken for by the user. */
gboolean survey_is_free(const Survey *self, guint column);
/* Of a very wide table, only the columns near its edges are, and those that are named or chosen. */
gboolean survey_is_weighed(const Survey *self, guint column);
/* The weight of each column. Sets @best to the first of the heaviest, or to NO_INDEX if none has a weight. */
double *survey_weigh(const Survey *self, WeighFunc weigh, guint *best);

/* Takes in the headings and the user's choices. There are no candidates yet. */
void survey_init(Survey *self, const Profile *profile, Reading *reading, DeclaredShape declared);
/* A copy for one layout to work on, whose roles go to @reading. */
void survey_init_copy(Survey *self, const Survey *other, Reading *reading);
void survey_clear(Survey *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, survey_clear)
