/* SPDX-License-Identifier: GPL-3.0-or-later */

/* All that a user has chosen for one source. It is what Save writes and what Undo restores. */
#pragma once

#include "import/reading/reading-options.h"
#include "plot/figures/catalogue.h"

typedef struct {
  ReadingOptions reading; /* with the corrections and the groups */
  Settings settings;
  char *only;  /* the text of --only, or NULL */
  char *model; /* or NULL */
  FigureOptions figures[N_FIGURE_KINDS];
} AnalysisState;

void analysis_state_clear(AnalysisState *self);
/* @self starts zeroed or cleared. */
void analysis_state_copy(AnalysisState *self, const AnalysisState *other);

gboolean analysis_state_equal(const AnalysisState *self, const AnalysisState *other);
/* Whether they differ in what cannot be chosen again in a moment: corrections, groups, or edits of attributes
 * and figures. */
gboolean analysis_state_differs_in_work(const AnalysisState *self, const AnalysisState *other);
gboolean analysis_state_counts_as_work(ReadingOption option);

/* Edits the figure of @kind in an array of all kinds; a shared edit, or a NULL @kind, edits them all. */
gboolean figures_edit(FigureOptions *figures, const FigureKind *kind, FigureEdit edit, const char *text,
                      GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AnalysisState, analysis_state_clear)
