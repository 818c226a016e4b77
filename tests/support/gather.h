/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Small, quick analyses for the tests of figures and exports. */
#pragma once

#include "import/input.h"
#include "plot/figures/catalogue.h"

/* Of a file, or of a model when no such file exists. Few draws, and the smallest of studies. */
Request small_request(const char *source, const char *start);
/* Makes @request one about @source, which must give a dataset. */
void read_into_request(Request *request, Source *source, const ReadingOptions *options);
/* NULL, with the reason, when the request does not allow these parts. */
Findings *gather_parts(const Request *request, Parts parts, GError **error);
/* Of the request that small_request() gives, which must allow it. */
Figure *build_figure(const char *name, const char *source);
