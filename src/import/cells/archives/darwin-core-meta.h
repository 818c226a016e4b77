/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The meta.xml of a Darwin Core archive, which describes its text files (https://dwc.tdwg.org/text/). */
#pragma once

#include "import/cells/archives/zip.h"
#include "import/cells/text/declared-text.h"

enum {
  MOST_DARWIN_FIELDS = 4096,
  NO_DARWIN_FIELD = MOST_DARWIN_FIELDS
};

/* A column. */
typedef struct {
  char *heading;
  guint field;  /* in a line of the text; NO_DARWIN_FIELD for a constant, which the text does not hold */
  char *preset; /* what stands for a blank, or NULL */
  Token preset_token; /* for the reader of the text to fill in */
} DarwinTerm;

/* The core or an extension. */
typedef struct {
  GPtrArray *paths; /* of its texts, as meta.xml gives them */
  GArray *terms;    /* of DarwinTerm, in the order of their fields */
  char *encoding;   /* or NULL */
  DeclaredText text;
  guint id_field; /* ties a row to the core; or NO_DARWIN_FIELD */
  gboolean is_core;
  gboolean holds_occurrences;
  gboolean holds_events; /* and is the core */
} DarwinTable;

/* An array of DarwinTable that owns them, with the occurrences first. There is at least one, and each has a
 * path and a term. */
GPtrArray *darwin_core_meta_read(const Source *source, const ZipMember *meta, Progress *progress,
                                 GError **error);
