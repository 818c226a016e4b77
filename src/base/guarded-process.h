/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Runs code that may crash or hang on its input in a process of its own. Linux only. */
#pragma once

#include "base/progress.h"

#include <stdio.h>

typedef struct {
  guint seconds; /* of processor time */
  gsize bytes;   /* of new memory, and of output */
} GuardLimits;

/* Runs after a fork, where other threads may have held GLib's locks: it may use the C library only. */
typedef gboolean (*GuardedWork)(const char *input_path, FILE *output);

/* What @work wrote. Fails with G_IO_ERROR_INVALID_DATA when it failed, crashed or passed a limit. */
GBytes *guarded_process_run(GuardedWork work, GBytes *input, GuardLimits limits, Progress *progress,
                            GError **error);
