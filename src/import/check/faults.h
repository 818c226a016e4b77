/* The checks that refuse a reading. */
#pragma once

#include "import/detect/survey.h"

/* Once the roles are set. */
gboolean faults_check(const Survey *survey, GError **error);
