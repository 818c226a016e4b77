/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Small requests for every part of the findings, and a way to compare their results bit for bit. */
#pragma once

#include "analysis/gathering.h"

Dataset *example_dataset(const char *name);
/* On @model, or on four plots with a habitat, a height and a site when that is NULL. */
Request small_request(const char *model);
/* The parts that such a request can have. */
Parts small_request_parts(const Request *request);

/* @earlier, which may be NULL, lends the parts that still hold. */
Findings *gather(const Request *request, Parts wanted, const Findings *earlier, guint threads);
/* The parts, complete in both, whose numbers differ in any bit. */
Parts differing_parts(const Findings *a, const Findings *b);
