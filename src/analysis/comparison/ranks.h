/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species of each sample, commonest first. */
#pragma once

#include "analysis/request.h"
#include "analysis/result-table.h"

ResultTable *ranks_table(const Request *request, GError **error);
