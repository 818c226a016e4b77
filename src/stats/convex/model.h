/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Convex models on 0, 1, 2, …: the paper's p0…p5, truncated geometrics and mixtures of triangles. */
#pragma once

#include "stats/convex/convex-pmf.h"

#define MODEL_ERROR (model_error_quark())
GQuark model_error_quark(void);

typedef enum {
  MODEL_ERROR_BAD_PAIR = 1,  /* neither a name nor a valid knot:weight pair */
  MODEL_ERROR_BAD_GEOMETRIC, /* Q or S is missing or out of range */
  MODEL_ERROR_NOT_CONVEX,    /* a geometric with Q above 1/2 */
  MODEL_ERROR_REPEATED_KNOT,
  MODEL_ERROR_NO_WEIGHT, /* the weights have no positive, finite sum */
} ModelError;

enum {
  MODEL_N_NAMED = 6,
  MODEL_MAX_GEOMETRIC_SUPPORT = 200
};

/* "p0"…"p5". */
const char *model_name(guint index);
/* Reads a name, "geometric:Q:S", or "knot:weight" pairs such as "2:1,5:1,9:3,11:1". Otherwise returns
 * NULL with a ModelError. */
ConvexPmf *model_parse(const char *text, GError **error);
