/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Hill numbers of the orders q = 0, 1 and 2 at any sample size, for abundance and incidence data. */
#pragma once

#include "data/frequencies.h"

enum {
  N_HILL_ORDERS = 3
};

typedef struct {
  double size;
  double coverage;
  double orders[N_HILL_ORDERS];
} HillPoint;

/* At a @size from 1 up to INFINITY, which gives the asymptotes. @frequencies holds at least one species and
 * no open class. A sample of size 1 has only its observed values: all else is NAN. */
HillPoint hill_at_size(const Frequencies *frequencies, double size);

/* For many sizes of one sample: it keeps what all those past the sample's own share. Set only the first
 * field. */
typedef struct {
  const Frequencies *frequencies;

  gboolean knows_outlook; /* whether the next two have been found */
  double gap;             /* G */
  double rise;            /* d */
} HillCurve;

HillPoint hill_curve_at(HillCurve *self, double size);
