/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the report says, from its answer to its references. */
#pragma once

#include "analysis/gathering.h"
#include "export/page-flow.h"
#include "plot/figure-options.h"

/* Leaves out the sections and figures that @findings do not allow. */
void report_add_sections(PageFlow *flow, const Findings *findings, FigureOptions options);
