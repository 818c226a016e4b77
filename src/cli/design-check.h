/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Refuses a study's flags before any work is done, and says which flag would mend them. */
#pragma once

#include "analysis/findings.h"

gboolean design_check(const Request *request, Parts parts, GError **error);
