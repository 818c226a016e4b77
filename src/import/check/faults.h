/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The checks that refuse a reading. */
#pragma once

#include "import/detect/survey.h"

/* Once the roles are set. */
gboolean faults_check(const Survey *survey, GError **error);
