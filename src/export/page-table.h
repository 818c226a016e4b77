/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A table in a PageFlow. It may run over several pages, and has its header on each. */
#pragma once

#include "export/page-flow.h"

/* Says so if @table has more than @most_rows. */
void page_flow_table(PageFlow *flow, const ResultTable *table, guint most_rows);
