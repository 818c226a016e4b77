/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The common coverage or size at which samples are compared. */
#pragma once

#include "stats/diversity/hill.h"

typedef enum {
  STANDARD_COVERAGE, /* unless one is chosen, the smallest observed, so that nothing is extrapolated */
  STANDARD_DOUBLED_COVERAGE, /* the smallest that twice the effort would reach, as in iNEXT */
  STANDARD_SIZE,
} StandardKind;

typedef struct {
  StandardKind kind;
  gboolean is_chosen; /* otherwise the thinnest sample sets it */
  double size;
  double deficit; /* 1 − coverage */
} Standard;

/* @chosen is a coverage or a size, or 0 for none. */
Standard standard_new(StandardKind kind, double chosen);
/* Whether a sample has Hill numbers to rarefy or extrapolate. The next two need that. */
gboolean standard_can_apply(const Frequencies *sample);
/* Lowers a standard that was not chosen to what @sample reaches. */
void standard_admit(Standard *self, const Frequencies *sample);
HillPoint standard_apply(Standard self, const Frequencies *sample);
