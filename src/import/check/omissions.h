/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The notes on rows and columns that were left out. */
#pragma once

#include "import/detect/survey.h"

void omissions_note(const Survey *survey);
