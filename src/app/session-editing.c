/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The changes that a user makes. Each is one step of the history. */
#include "app/session-private.h"

#include "analysis/setting-text.h"
#include "app/preferences.h"
#include "base/name-pattern.h"
#include "data/sample-names.h"
#include "import/reading/corrections.h"
#include "stats/convex/model.h"

#include <glib/gi18n.h>

void unseen_session_get_state(UnseenSession *self, AnalysisState *state) {
  AnalysisState borrowed = {self->options, *unseen_session_get_settings(self),
                            self->results[SUBJECT_DATA].request.only,
                            self->results[SUBJECT_MODEL].request.model};
  memcpy(borrowed.figures, self->figures, sizeof self->figures);
  analysis_state_copy(state, &borrowed);
}

void session_apply_state(UnseenSession *self, const AnalysisState *state) {
  session_change_settings(self, &state->settings);
  Request of_data = self->results[SUBJECT_DATA].request, of_model = self->results[SUBJECT_MODEL].request;
  of_data.only = state->only;
  of_model.model = state->model ? state->model : of_model.model;
  session_change_request(self, SUBJECT_DATA, &of_data);
  session_change_request(self, SUBJECT_MODEL, &of_model);
  memcpy(self->figures, state->figures, sizeof self->figures);
}

static void move_to(UnseenSession *self, const AnalysisState *before, const AnalysisState *after) {
  session_apply_state(self, after);
  if (!reading_options_equal(&before->reading, &after->reading))
    session_start_rereading(self, &after->reading);
  if (settings_differences(&before->settings, &after->settings) != 0) {
    preferences_set_analysis(self->preferences, &after->settings);
    session_follow_settings(self, SUBJECT_DATA);
  }
  if (g_strcmp0(before->model, after->model) != 0)
    unseen_session_gather(self, SUBJECT_MODEL, NEEDS(PMF));
}

/* A choice of reading is dropped if it was made on a table that is about to be replaced. */
void unseen_session_change(UnseenSession *self, AnalysisState *after) {
  g_auto(AnalysisState) before = {0};
  unseen_session_get_state(self, &before);
  if (!self->inputs || session_awaits_new_cells(self))
    reading_options_copy(&after->reading, &before.reading);
  history_record(&self->history, &before, after);
  move_to(self, &before, after);
  unseen_session_notify(self);
}

void unseen_session_join_run(UnseenSession *self, const char *name) {
  history_join_run(&self->history, name);
}

gboolean unseen_session_can_step(UnseenSession *self, gboolean is_forward) {
  g_auto(AnalysisState) now = {0};
  unseen_session_get_state(self, &now);
  return !session_awaits_new_cells(self) && history_can_step(&self->history, &now, is_forward);
}

void unseen_session_step(UnseenSession *self, gboolean is_forward) {
  g_auto(AnalysisState) before = {0}, after = {0};
  unseen_session_get_state(self, &before);
  analysis_state_copy(&after, &before);
  if (session_awaits_new_cells(self) || !history_step(&self->history, &after, is_forward))
    return;
  move_to(self, &before, &after);
  unseen_session_notify(self);
}

void unseen_session_reread(UnseenSession *self, const ReadingOptions *options) {
  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(self, &state);
  reading_options_copy(&state.reading, options);
  unseen_session_change(self, &state);
}

void unseen_session_correct(UnseenSession *self, guint line, guint column, const char *text) {
  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &self->options);
  g_autofree char *corrections = corrections_add(
      options.values[OPTION_CORRECT], unseen_session_get_input(self)->document->table, line, column, text);
  reading_options_set(&options, OPTION_CORRECT, corrections);
  unseen_session_reread(self, &options);
}

static gboolean set_reading_option(UnseenSession *self, ReadingOptions *options, const char *name,
                                   const char *value, GError **error) {
  for (int option = 0; option < N_READING_OPTIONS && !value; option++)
    if (g_str_equal(reading_option_info[option].name, name))
      reading_options_set(options, option, NULL);
  if (value && !reading_options_parse(options, name, value, error))
    return FALSE;
  if (options->values[OPTION_CORRECT] &&
      g_strcmp0(options->values[OPTION_SHEET], self->options.values[OPTION_SHEET]) != 0) {
    reading_options_set(options, OPTION_CORRECT, NULL);
    unseen_session_tell(self, _("The corrections were of the other sheet. Undo brings them back."));
  }
  return TRUE;
}

static gboolean set_only(UnseenSession *self, AnalysisState *state, const char *list, GError **error) {
  const Dataset *dataset = self->results[SUBJECT_DATA].request.dataset;
  g_autofree guint8 *flags = list && dataset ? samples_select(dataset, list, error) : NULL;
  g_free(state->only);
  state->only = flags ? g_strdup(list) : NULL;
  return flags || !list || !dataset;
}

static gboolean set_flag(UnseenSession *self, AnalysisState *state, const char *name, const char *value,
                         GError **error) {
  const Setting *setting = setting_find(name);
  if (g_str_equal(name, "only"))
    return set_only(self, state, value, error);
  if (!setting)
    return set_reading_option(self, &state->reading, name, value, error);
  setting_reset(setting, &state->settings);
  return !value || setting_choose(setting, value, &state->settings, error);
}

gboolean unseen_session_set(UnseenSession *self, const char *name, const char *value, GError **error) {
  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(self, &state);
  if (!set_flag(self, &state, name, value, error))
    return FALSE;
  unseen_session_change(self, &state);
  return TRUE;
}

gboolean unseen_session_edit_figure(UnseenSession *self, const FigureKind *kind, FigureEdit edit,
                                    const char *text, GError **error) {
  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(self, &state);
  if (!figures_edit(state.figures, kind, edit, text, error))
    return FALSE;
  unseen_session_change(self, &state);
  return TRUE;
}

void unseen_session_reset_figure(UnseenSession *self, const FigureKind *kind) {
  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(self, &state);
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (!figure_edit_info[edit].is_shared && edit != EDIT_SHOW)
      figures_edit(state.figures, kind, edit, NULL, NULL);
  unseen_session_change(self, &state);
}

gboolean unseen_session_set_model(UnseenSession *self, const char *model, GError **error) {
  g_autoptr(ConvexPmf) pmf = model_parse(model, error);
  if (!pmf)
    return FALSE;
  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(self, &state);
  g_free(state.model);
  state.model = g_strdup(model);
  unseen_session_change(self, &state);
  unseen_session_gather(self, SUBJECT_MODEL, NEEDS(PMF));
  return TRUE;
}

void unseen_session_toggle_compared(UnseenSession *self, guint sample) {
  const Request *request = &self->results[SUBJECT_DATA].request;
  if (!request->dataset)
    return;
  const GArray *samples = request->dataset->samples;
  g_autofree guint8 *flags = request->only ? samples_select(request->dataset, request->only, NULL) : NULL;
  g_autoptr(GString) list = g_string_new(NULL);
  gboolean has_all = TRUE;
  for (guint i = 1; i < samples->len; i++) {
    gboolean is_ticked = (!flags || flags[i]) != (i == sample);
    has_all &= is_ticked;
    if (is_ticked)
      name_pattern_list_add(list, dataset_sample(request->dataset, i)->name);
  }
  unseen_session_set(self, "only", has_all ? NULL : list->str, NULL);
}
