/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Lists the sheets and files that are read together, and reads each on its own. */
#pragma once

#include "import/input.h"

/* Sets @parts to an array of InputPart that owns them, or to NULL if @source and @options give one table.
 * It reuses what @earlier, which may be NULL, has read of the same source. Fails on a file that cannot be
 * opened, and when cancelled. */
gboolean parts_read(Source *source, const ReadingOptions *options, const Input *earlier, Job job,
                    GPtrArray **parts, GError **error);
