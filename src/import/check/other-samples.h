/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Offers another column as the samples: the sites that hold the rows of a matrix, or the years of a list. */
#pragma once

#include "import/detect/survey.h"

void other_samples_offer(const Survey *survey);
