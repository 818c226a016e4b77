/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A copy of a table with the user's corrections in it. They may lie beyond its last row or column. */
#pragma once

#include "base/progress.h"
#include "import/cells/cell-table.h"

/* @corrections is as corrections_parse() gives it. @original must outlive the copy. */
CellTable *corrected_table_new(const CellTable *original, const GArray *corrections, Progress *progress,
                               GError **error);
