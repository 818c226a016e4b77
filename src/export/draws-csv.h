/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The raw draws behind the marginals: W and ĝ on every class of the window, one row a draw. */
#pragma once

#include "analysis/limit/marginals.h"

/* Draws them again, so that none need be kept in memory. */
gboolean draws_save_csv(const Marginals *marginals, const Settings *settings, const char *path, Job job,
                        GError **error);
