/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The members that the JSON of "compare" and of "effects" share. */
#pragma once

#include "analysis/settings.h"
#include "export/json-tree.h"
#include "stats/diversity/contrast.h"

/* The members @name, "lower" and "upper". */
void tree_set_bounded(json_t *object, const char *name, Bounded bounded);
/* The member "standard". */
void tree_set_standard(json_t *head, const Standard *standard, const Settings *settings);
