/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The PDF report on one sample of a dataset, and on its other samples. */
#pragma once

#include "analysis/gathering.h"
#include "plot/figure-options.h"

/* Gathers what @known lacks. Of @options, only the edits that all figures share are used. */
gboolean report_save(const Findings *known, FigureOptions options, const char *path, Job job, GError **error);
