/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Skimming a long export: its first rows show which columns the reading looks at, and the others are not
 * kept. The reading of the whole table must then bear that out. */
#pragma once

#include "import/cells/skips.h"
#include "import/reading/reading.h"

typedef struct {
  Skips skips; /* first, so that its function can find the rest */
  const ReadingOptions *options;

  /* How the first rows were read. */
  const KnownExport *known;
  guint header;
  guint header_shift;
} Skim;

/* @options must outlive @self. */
void skim_init(Skim *self, const ReadingOptions *options);
void skim_clear(Skim *self);

gboolean skim_skipped_any(const Skim *self);
/* Whether @reading, of the skimmed table, is framed as the first rows were and wanted no skipped cell. */
gboolean skim_agrees_with(const Skim *self, const Reading *reading);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Skim, skim_clear)
