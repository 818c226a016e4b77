/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warns when the counts may have been taken from the wrong columns. */
#pragma once

#include "import/detect/survey.h"

/* Once the roles are set, by rules or by the user. */
void counts_check(const Survey *survey);
