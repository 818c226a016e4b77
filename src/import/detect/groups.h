/* The row or column by which the user pools the samples. */
#pragma once

#include "import/reading.h"

/* Once the other roles are set. Fails when --group-by names nothing that could group them. */
gboolean groups_mark(Reading *reading, GError **error);
