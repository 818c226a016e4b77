/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The files in a zip archive, each read as a stream. */
#pragma once

#include "import/cells/source.h"

typedef struct ZipIndex ZipIndex;

/* The members of one list are for one thread at a time. */
typedef struct {
  char *path;
  guint index; /* among the entries of the archive, folders included */
  gint64 size; /* unpacked, as declared */

  /* Private. */
  ZipIndex *archive;
  guint batch; /* from 1; 0 for one that is always read from the archive itself */
} ZipMember;

typedef struct ZipReader ZipReader;

/* An array of ZipMember that owns them. Folders are left out. */
GPtrArray *zip_list(const Source *source, GError **error);
/* The member at @path, whatever its case; or NULL. @members may be NULL. */
const ZipMember *zip_find(const GPtrArray *members, const char *path);

/* Refuses a member that declares more than the limit, and later one that gives more than it declared. */
ZipReader *zip_reader_open(const Source *source, const ZipMember *member, GError **error);
/* Short only at the end; −1 on an error. */
gssize zip_reader_read(ZipReader *self, char *buffer, gsize size, GError **error);
void zip_reader_free(ZipReader *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ZipReader, zip_reader_free)
