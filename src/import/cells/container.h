/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A kind of file that holds tables. Each is one row of the table in document.c. */
#pragma once

#include "import/cells/archives/zip.h"
#include "import/cells/byte-stream.h"
#include "import/cells/table-builder.h"
#include "import/reading/reading-options.h"

enum {
  HEAD_BYTES = 4096,
  MOST_SHEETS = 65535
};

typedef struct Unpacking Unpacking;

typedef struct {
  /* From the head and the members alone. */
  gboolean (*recognises)(const Unpacking *file);
  /* Lists the sheets, and may set the state. NULL when there is nothing to prepare. */
  gboolean (*open)(Unpacking *file, GError **error);
  gboolean (*read)(Unpacking *file, guint sheet, TableBuilder *builder, GError **error);
  GDestroyNotify free_state;
  gboolean is_streamed; /* read from start to end, so that gzip can be undone on the way */
  gboolean is_archive;  /* its sheets are files */
} Container;

/* One file, while its tables are read. */
struct Unpacking {
  Source *source;
  const ZipMember *member; /* the file inside @source, or NULL; only for a streamed container */
  const ReadingOptions *options;
  Progress *progress;
  char head[HEAD_BYTES + 1]; /* with gzip undone */
  gsize head_length;
  GPtrArray *members; /* of ZipMember; NULL unless it is a zip */
  guint depth;        /* how many archives lie around it */
  /* Reads the first table of a member, whatever its container. */
  gboolean (*read_member)(Unpacking *self, const ZipMember *member, TableBuilder *builder, GError **error);

  /* What the container fills in. */
  gpointer state;
  GPtrArray *sheets;      /* their names */
  guint n_hidden;         /* the last sheets */
  gboolean first_is_data; /* the format says which table holds the counts */
  GPtrArray *notices;
  char *encoding;
  const char *separator;
};

extern const Container biom_container, darwin_core_container, ods_container, text_container, xls_container,
    xlsx_container, zip_container;
