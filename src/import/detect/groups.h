/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The row or column by which the user pools the samples. */
#pragma once

#include "import/reading/reading.h"

/* Once the other roles are set. Fails when --group-by names nothing that could group them. */
gboolean groups_mark(Reading *reading, GError **error);
