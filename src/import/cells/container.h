/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A kind of file that holds tables. Each is one row of the table in container.c. */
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
  /* Adds the rows of @sheet to @builder. */
  gboolean (*read)(Unpacking *file, guint sheet, TableBuilder *builder, GError **error);
  GDestroyNotify free_state;

  gboolean is_streamed; /* read from start to end, so that gzip can be undone on the way */
  gboolean is_archive;  /* its sheets are files */
} Container;

/* One file, while its tables are read. */
struct Unpacking {
  /* What the container is given. */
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
  guint events_sheet;     /* the table that lists the samples of the first, or 0 */
  GPtrArray *notices;
  char *encoding;
  const char *separator; /* a name such as "tab"; NULL unless a text was read */
};

extern const Container biom_container;
extern const Container darwin_core_container;
extern const Container ods_container;
extern const Container qiime_container;
extern const Container text_container;
extern const Container xls_container;
extern const Container xlsx_container;
extern const Container zip_container;

/* Never NULL: what no other container recognises is text. */
const Container *container_find(const Unpacking *file);
