/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The Propose stage: every layout as a candidate, with the verdict of its rules. */
#pragma once

#include "import/layouts/layout.h"

typedef enum {
  CANDIDATE_UNTRIED,
  CANDIDATE_TAKEN,
  CANDIDATE_FAILED,
  CANDIDATE_AGREES,  /* a close rival that gives the same counts */
  CANDIDATE_DIFFERS, /* one that gives others */
} CandidateFate;

typedef struct {
  const Layout *layout;
  Verdict verdict;
  CandidateFate fate;
  char *failure; /* why it was refused, or NULL */
} Candidate;

/* Initializes @survey, and marks in @reading what no layout would count. */
void propose_survey(Survey *survey, const Profile *profile, Reading *reading, DeclaredShape declared);
/* The last step of that: fills in the list of @survey. */
void propose_list(Survey *survey);
/* An array of Candidate, from the highest score down. A layout that the user chose is the only one. */
GArray *propose_candidates(const Survey *survey);
