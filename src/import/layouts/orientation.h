/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which way round a table of species and samples is. */
#pragma once

#include "import/detect/rules.h"
#include "import/detect/survey.h"

typedef struct {
  double lean; /* above 0 for species in rows. From 1.5 on, either way, it is no close call. */
  Clue clue;   /* the strongest in that direction */
} Orientation;

/* @survey must have a candidate. */
Orientation orientation_find(const Survey *survey);
