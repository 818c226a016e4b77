/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/analysis-state.h"

void analysis_state_clear(AnalysisState *self) {
  reading_options_clear(&self->reading);
  g_clear_pointer(&self->only, g_free);
  g_clear_pointer(&self->model, g_free);
}

void analysis_state_copy(AnalysisState *self, const AnalysisState *other) {
  *self = *other;
  self->reading = (ReadingOptions){0};
  reading_options_copy(&self->reading, &other->reading);
  self->only = g_strdup(other->only);
  self->model = g_strdup(other->model);
}

static gboolean differ_in_option(const AnalysisState *self, const AnalysisState *other,
                                 ReadingOption option) {
  return g_strcmp0(self->reading.values[option], other->reading.values[option]) != 0;
}

gboolean analysis_state_equal(const AnalysisState *self, const AnalysisState *other) {

  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++)
    if (!figure_options_equal(&self->figures[kind], &other->figures[kind]))
      return FALSE;
  return reading_options_equal(&self->reading, &other->reading) &&
         settings_differences(&self->settings, &other->settings) == 0 &&
         g_strcmp0(self->only, other->only) == 0 && g_strcmp0(self->model, other->model) == 0;
}

gboolean analysis_state_differs_in_work(const AnalysisState *self, const AnalysisState *other) {
  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++)
    for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
      if (!figure_edit_info[edit].is_view &&
          self->figures[kind].texts[edit] != other->figures[kind].texts[edit])
        return TRUE;
  return differ_in_option(self, other, OPTION_CORRECT) || differ_in_option(self, other, OPTION_GROUP);
}

gboolean figures_edit(FigureOptions *figures, const FigureKind *kind, FigureEdit edit, const char *text,
                      GError **error) {
  FigureOptions edited = {0};
  if (!figure_options_set(&edited, edit, text, error))
    return FALSE;
  for (guint i = 0; i < N_FIGURE_KINDS; i++)
    if (!kind || kind == &figure_kinds[i] || figure_edit_info[edit].is_shared)
      figures[i].texts[edit] = edited.texts[edit];
  return TRUE;
}
