/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warns when the species may have been taken from the wrong column. */
#pragma once

#include "import/detect/survey.h"

/* Once the roles are set, by rules or by the user. */
void names_check(const Survey *survey);
/* For any list: where many rows name no species, another column may name them. */
void names_check_blanks(Reading *reading);
