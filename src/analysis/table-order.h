/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The rows of a table, sorted by one of its columns. */
#pragma once

#include "analysis/result-table.h"

/* The index of each row, in sorted order. Text is in natural order ("Plot 2" before "Plot 10"), undefined
 * numbers come last either way, and equal rows keep their order. @column counts among all the columns. */
guint *table_order(const ResultTable *table, guint column, gboolean descends);
