/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One reading of a window's sources, for a worker thread: what to read, and then what came of it. It knows no
 * session. */
#pragma once

#include "export/saved-analysis.h"

typedef enum {
  LOAD_NEW,
  LOAD_RECOVERED,   /* the work that a crash left */
  LOAD_AGAIN,       /* the same files, which may have changed */
  LOAD_WITH_OPTIONS /* the same cells, read in another way */
} LoadReason;

/* It owns all but @unread. The lists are as in input-list.h. */
typedef struct {
  LoadReason reason;
  GPtrArray *sources;
  ReadingOptions options;
  char *shape;        /* that the options were chosen for, or NULL */
  GPtrArray *earlier; /* for LOAD_WITH_OPTIONS: the input of each source, whose cells are reused */

  GPtrArray *inputs;
  SavedAnalysis analysis; /* zeroed unless a source was one */
  const Source *unread;   /* the source or the sample table that failed, or NULL */
} Load;

/* Keeps a reference to @sources. The load has no options yet. */
Load *load_new(LoadReason reason, GPtrArray *sources);
void load_free(Load *self);

gboolean load_run(Load *self, Progress *progress, GError **error);

gboolean load_opens_new_file(const Load *self);
/* The saved analysis that was read, or NULL. */
const SavedAnalysis *load_get_analysis(const Load *self);
