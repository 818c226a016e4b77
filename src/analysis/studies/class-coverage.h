/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The part of the coverage study that tries the intervals and the band of the first classes. */
#pragma once

#include "analysis/richness/richness.h"

enum {
  STUDIED_CLASSES = 11
};

/* The share of the species seen that each of those classes holds on average. */
typedef struct {
  gint64 first;
  guint count; /* fewer than STUDIED_CLASSES before a cut-off */
  double shares[STUDIED_CLASSES];
} ClassTruth;

/* Of one sample. A sample with no fit has no width, and holds nothing. */
typedef struct {
  double share_held; /* of the intervals */
  gboolean band_holds;
  double width;     /* summed over the classes */
  double raw_width; /* the same, of the intervals from the raw counts */
} ClassOutcome;

/* Those drawn as 0 go unseen. */
ClassTruth class_truth_of_model(const ConvexPmf *model, const Settings *settings);
/* For samples of @size individuals, or units, from an array of CommunityClass. */
ClassTruth class_truth_of_community(const GArray *community, gint64 size, gboolean in_units,
                                    const Settings *settings);

ClassOutcome class_coverage_judge(const Richness *richness, const ClassTruth *truth, const Settings *settings,
                                  Job job);
