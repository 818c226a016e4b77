/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Saving the analysis in the background, and knowing whether it needs it. */
#include "app/session-private.h"

#include <glib/gi18n.h>

typedef struct {
  SavedAnalysis analysis;
  char *path;
} Save;

void unseen_session_describe(UnseenSession *self, SavedAnalysis *analysis) {
  const Request *request = unseen_session_get_request(self, SUBJECT_DATA);
  *analysis = (SavedAnalysis){.sources = input_list_sources(self->inputs),
                              .sample = request->sample > 0 ? g_strdup(request_sample(request)->name) : NULL,
                              .overlaid = g_new0(char *, request->n_overlaid + 1),
                              .original = self->saved_fields ? saved_fields_ref(self->saved_fields) : NULL};
  for (guint i = 0; i < request->n_overlaid; i++)
    analysis->overlaid[i] = g_strdup(dataset_sample(request->dataset, request->overlaid[i])->name);
  unseen_session_get_state(self, &analysis->state);
}

static void save_work(Task *task, gpointer data, Job job, GError **error) {
  const Save *save = data;
  saved_analysis_write(&save->analysis, save->path, job.progress, error);
}

static void save_done(gpointer owner, gpointer data, const GError *error) {
  UnseenSession *self = owner;
  Save *save = data;
  g_autofree char *name = g_filename_display_basename(save->path),
                  *message = g_strdup_printf(_("Saved “%s”"), name);
  (error ? unseen_session_fail : unseen_session_tell)(self, error ? error->message : message);
  /* Another file may have been opened meanwhile. */
  if (!error && input_list_is_of(self->inputs, save->analysis.sources)) {
    analysis_state_clear(&self->saved);
    analysis_state_copy(&self->saved, &save->analysis.state);
    g_free(self->saved_path);
    self->saved_path = g_strdup(save->path);
    self->is_recovered = FALSE;
  }
  if (!error)
    g_signal_emit_by_name(self, "saved", save->path);
  unseen_session_notify(self);
}

static void save_free(gpointer data) {
  Save *save = data;
  saved_analysis_clear(&save->analysis);
  g_free(save->path);
  g_free(save);
}

static const TaskKind save_kind = {save_work, save_done, save_free};

static gboolean writes_to(gconstpointer data, gconstpointer path) {
  return g_str_equal(((const Save *)data)->path, path);
}

void unseen_session_save(UnseenSession *self, SavedAnalysis *analysis, const char *path) {
  Save *save = g_memdup2(&(Save){*analysis, g_strdup(path)}, sizeof(Save));
  *analysis = (SavedAnalysis){0};
  tasks_cancel(&self->tasks, &save_kind, writes_to, save->path);
  tasks_start(&self->tasks, &save_kind, _("Saving…"), save);
  unseen_session_notify(self);
}

gboolean unseen_session_is_saving(UnseenSession *self) {
  return tasks_include(&self->tasks, &save_kind, NULL, NULL);
}

const char *unseen_session_get_saved_path(UnseenSession *self) {
  return self->saved_path;
}

gboolean unseen_session_has_unsaved_work(UnseenSession *self) {
  g_auto(AnalysisState) now = {0};
  unseen_session_get_state(self, &now);
  return self->inputs && (self->is_recovered || analysis_state_differs_in_work(&now, &self->saved));
}

gboolean unseen_session_is_recovered(UnseenSession *self) {
  return self->is_recovered;
}
