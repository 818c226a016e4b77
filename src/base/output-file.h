/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Replaces a file atomically: until the commit, and after any failure, the old file is whole. A device, a
 * pipe or standard output cannot be replaced, and is written to directly. */
#pragma once

#include "base/platform.h"

typedef struct {
  FILE *stream;           /* to write to, but not to close */
  PlatformOutput *output; /* private */
} OutputFile;

/* Whether writing to one path would replace the file at the other, which need not exist yet. Takes NULL. */
gboolean output_paths_collide(const char *path, const char *other);

OutputFile *output_file_open(const char *path, GError **error);
/* Reports any earlier failure of the stream too. */
gboolean output_file_commit(OutputFile *self, GError **error);
/* Discards what was not committed. */
void output_file_free(OutputFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutputFile, output_file_free)
