/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Ways to group samples that their names suggest, as "North_dry" and "North_wet" do. */
#pragma once

#include "data/groups.h"

/* Each is a text for --group that puts every sample in one of several groups. Fewest groups first. */
GPtrArray *group_ideas_list(const Dataset *dataset);
