/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Inputs and assertions that the numerical tests share. */
#pragma once

#include "data/frequencies.h"
#include "stats/convex/convex-pmf.h"
#include "stats/estimators/estimate.h"

#include <jansson.h>
#include <math.h>

/* Unlike GLib's own, this allows a tolerance of 0, and shows both values. */
#define assert_near(value, expected, tolerance) check_near(G_STRLOC, #value, value, expected, tolerance)
void check_near(const char *place, const char *what, double value, double expected, double tolerance);

/* A file of tests/reference; and its cases, if it is a list. They last until the test ends. */
json_t *reference_load_root(const char *name);
json_t *reference_load(const char *name);
double reference_number(json_t *object, const char *member, guint index);
Frequencies *reference_frequencies(json_t *object);
/* By the rule of diversity.json: relative above 1, and null for no finite value. */
void reference_check(double value, json_t *expected, double tolerance);
void reference_check_estimate(Estimate estimate, json_t *expected, double tolerance);

/* From pairs of abundance and species, such as "1:40 2:7". */
Frequencies *sample_parse(const char *pairs, gint64 open_from);
ConvexPmf *model_named(const char *text);
