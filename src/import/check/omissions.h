/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The notes on rows and columns that were left out. */
#pragma once

#include "import/detect/survey.h"

/* Once the roles are set. */
void omissions_note(const Survey *survey);
