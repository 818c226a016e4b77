/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Replaces a file atomically: until the commit, and after any failure, the old file is whole. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

typedef struct {
  FILE *stream;
  char *path;         /* with links resolved */
  char *temporary;    /* NULL while the new file has no name */
  gboolean is_direct; /* a device, a pipe or standard output, which cannot be replaced */
  int descriptor;
  int failure; /* the errno of the first write that failed */
} OutputFile;

/* Whether writing to one path would replace the file at the other, which need not exist yet. Takes NULL. */
gboolean output_paths_collide(const char *path, const char *other);

OutputFile *output_file_open(const char *path, GError **error);
/* Reports any earlier failure of the stream too. */
gboolean output_file_commit(OutputFile *self, GError **error);
/* Discards what was not committed. */
void output_file_free(OutputFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutputFile, output_file_free)
