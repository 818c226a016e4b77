/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What two samples have in common: shared species (Pan, Chao and Foissner 2009) and indices of similarity. */
#pragma once

#include "stats/estimators/estimate.h"

/* So many species have the count x in the first sample and y in the second. */
typedef struct {
  gint64 x;
  gint64 y;
  gint64 species;
} JointClass;

typedef enum {
  INDEX_JACCARD,
  INDEX_JACCARD_ESTIMATED,
  INDEX_SORENSEN,
  INDEX_SORENSEN_ESTIMATED,
  INDEX_CHAO_JACCARD,
  INDEX_CHAO_JACCARD_ESTIMATED,
  INDEX_CHAO_SORENSEN,
  INDEX_CHAO_SORENSEN_ESTIMATED,
  INDEX_MORISITA_HORN,
  INDEX_MORISITA_HORN_ESTIMATED,
  INDEX_BRAY_CURTIS,
  N_INDICES
} SimilarityIndex;

typedef struct {
  gint64 n_shared;
  gint64 n_only[2]; /* seen in the first sample alone, and in the second */
  Estimate shared;
  Estimate shared_bias_corrected;
  double similarity[N_INDICES]; /* NAN where undefined */
} Overlap;

/* @joint is an array of JointClass, whose margins are @first and @second. */
Overlap overlap_of(const GArray *joint, const Frequencies *first, const Frequencies *second, double level);
