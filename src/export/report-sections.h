/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the report says, from its answer to its references. */
#pragma once

#include "analysis/gathering.h"
#include "export/page-flow.h"
#include "plot/figure-options.h"

/* Leaves out the sections and figures that @findings do not allow. */
void report_add_sections(PageFlow *flow, const Findings *findings, FigureOptions options);
/* Whether the pooled comparison belongs in the report. Beside effects it does only for a few groups. */
gboolean report_has_comparison(const Findings *findings);
