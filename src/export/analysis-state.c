/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/analysis-state.h"

void analysis_state_clear(AnalysisState *self) {
  g_return_if_fail(self != NULL);

  reading_options_clear(&self->reading);
  g_clear_pointer(&self->only, g_free);
  g_clear_pointer(&self->model, g_free);
}

void analysis_state_copy(AnalysisState *self, const AnalysisState *other) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(other != NULL);

  *self = *other;

  self->reading = (ReadingOptions){0};
  reading_options_copy(&self->reading, &other->reading);
  self->only = g_strdup(other->only);
  self->model = g_strdup(other->model);
}

gboolean analysis_state_equal(const AnalysisState *self, const AnalysisState *other) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(other != NULL, FALSE);

  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++)
    if (!figure_options_equal(&self->figures[kind], &other->figures[kind]))
      return FALSE;

  if (!reading_options_equal(&self->reading, &other->reading))
    return FALSE;
  if (settings_differences(&self->settings, &other->settings) != 0)
    return FALSE;

  return g_strcmp0(self->only, other->only) == 0 && g_strcmp0(self->model, other->model) == 0;
}

/* An edit that only picks a view is no work. */
static gboolean differ_in_edits(const FigureOptions *self, const FigureOptions *other) {
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (!figure_edit_info[edit].is_view && self->texts[edit] != other->texts[edit])
      return TRUE;

  return FALSE;
}

static gboolean differ_in_option(const AnalysisState *self, const AnalysisState *other,
                                 ReadingOption option) {
  return g_strcmp0(self->reading.values[option], other->reading.values[option]) != 0;
}

gboolean analysis_state_differs_in_work(const AnalysisState *self, const AnalysisState *other) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(other != NULL, FALSE);

  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++)
    if (differ_in_edits(&self->figures[kind], &other->figures[kind]))
      return TRUE;

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++)
    if (analysis_state_counts_as_work(option) && differ_in_option(self, other, option))
      return TRUE;

  return FALSE;
}

gboolean analysis_state_counts_as_work(ReadingOption option) {
  switch (option) {
  case OPTION_CORRECT:
  case OPTION_IN:
  case OPTION_GROUP:
  case OPTION_ATTRIBUTE:
  case OPTION_CATEGORY:
  case OPTION_BANDS:
  case OPTION_LEVEL_ORDER:
  case OPTION_SPECIES_NAME:
  case OPTION_IGNORE_SPECIES:
    return TRUE;
  default:
    return FALSE;
  }
}

gboolean figures_edit(FigureOptions *figures, const FigureKind *kind, FigureEdit edit, const char *text,
                      GError **error) {
  g_return_val_if_fail(figures != NULL, FALSE);
  g_return_val_if_fail(edit < N_FIGURE_EDITS, FALSE);

  FigureOptions edited = {0};
  if (!figure_options_set(&edited, edit, text, error))
    return FALSE;

  gboolean edits_all = !kind || figure_edit_info[edit].is_shared;
  for (guint i = 0; i < N_FIGURE_KINDS; i++)
    if (edits_all || kind == &figure_kinds[i])
      figures[i].texts[edit] = edited.texts[edit];

  return TRUE;
}
