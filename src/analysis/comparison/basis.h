/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether samples are compared by their individuals or by presence in their units. Individuals are clumped,
 * so a pool of more plots is richer even at equal coverage of individuals. By units it is not. */
#pragma once

#include "analysis/settings.h"
#include "data/dataset.h"

typedef enum {
  GROUND_ASKED,         /* the user chose it */
  GROUND_PRESENCES,     /* units: the data have no individuals */
  GROUND_UNEQUAL_UNITS, /* units */
  GROUND_SIMILAR_UNITS, /* individuals */
  GROUND_FEW_UNITS,     /* individuals: the units are unequal, but too few to go by */
  GROUND_CHOSEN_SIZE, /* individuals: the units are unequal, but the size to compare at counts individuals */
  GROUND_UNDIVIDED,   /* individuals: the samples are not groups of units */
} BasisGround;

/* How many units some samples have. Start it zeroed. */
typedef struct {
  guint n_samples;
  guint n_divided; /* the samples of more than one unit */
  guint fewest;
  guint most;
} UnitRange;

typedef struct {
  Basis basis; /* never automatic */
  BasisGround ground;
  UnitRange units;
} BasisChoice;

void unit_range_admit(UnitRange *self, const Sample *sample);
/* Whether the numbers of units are far enough apart to bias a comparison of individuals. */
gboolean unit_range_is_unequal(UnitRange self);

BasisChoice basis_choose(UnitRange units, DataKind kind, const Settings *settings);
/* Whether counts were turned into presences. */
gboolean basis_drops_counts(BasisChoice self);

/* For scripts. */
const char *basis_ground_id(BasisGround ground);
/* A translated sentence on what was counted, and why. */
char *basis_explain(BasisChoice self);
