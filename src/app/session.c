/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/session-private.h"

#include "app/preferences.h"
#include "plot/wording.h"
#include "stats/convex/model.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(UnseenSession, unseen_session, G_TYPE_OBJECT)

static void unseen_session_finalize(GObject *object) {
  UnseenSession *self = UNSEEN_SESSION(object);
  tasks_clear(&self->tasks);
  for (Subject subject = 0; subject < N_SUBJECTS; subject++)
    result_store_clear(&self->results[subject]);
  reading_options_clear(&self->options);
  g_clear_pointer(&self->inputs, g_ptr_array_unref);
  history_clear(&self->history);
  analysis_state_clear(&self->saved);
  g_free(self->saved_path);
  g_clear_pointer(&self->saved_fields, saved_fields_unref);
  g_clear_object(&self->preferences);
  G_OBJECT_CLASS(unseen_session_parent_class)->finalize(object);
}

static void unseen_session_class_init(UnseenSessionClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = unseen_session_finalize;
  g_signal_new("changed", UNSEEN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("opened", UNSEEN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_BOOLEAN, G_TYPE_POINTER);
  g_signal_new("saved", UNSEEN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
  g_signal_new("failed", UNSEEN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
  g_signal_new("told", UNSEEN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
}

static void unseen_session_init(UnseenSession *self) {
  tasks_init(&self->tasks, self);
  history_init(&self->history);
}

UnseenSession *unseen_session_new(GSettings *preferences) {
  UnseenSession *self = g_object_new(UNSEEN_TYPE_SESSION, NULL);
  self->preferences = g_object_ref(preferences);
  for (Subject subject = 0; subject < N_SUBJECTS; subject++)
    self->results[subject].request.settings = preferences_get_analysis(preferences);
  self->results[SUBJECT_MODEL].request.model = g_strdup(model_name(1));
  return self;
}

GSettings *unseen_session_get_preferences(UnseenSession *self) {
  return self->preferences;
}

Tasks *unseen_session_get_tasks(UnseenSession *self) {
  return &self->tasks;
}

void unseen_session_notify(UnseenSession *self) {
  g_signal_emit_by_name(self, "changed");
}

void unseen_session_fail(UnseenSession *self, const char *message) {
  g_signal_emit_by_name(self, "failed", message);
}

void unseen_session_tell(UnseenSession *self, const char *message) {
  g_signal_emit_by_name(self, "told", message);
}

void unseen_session_cancel(UnseenSession *self) {
  tasks_cancel(&self->tasks, NULL, NULL, NULL);
  session_abandon_rereading(self);
  unseen_session_notify(self);
}

const Request *unseen_session_get_request(UnseenSession *self, Subject subject) {
  return &self->results[subject].request;
}

const Settings *unseen_session_get_settings(UnseenSession *self) {
  return &self->results[SUBJECT_DATA].request.settings;
}

const FigureOptions *unseen_session_get_figure_options(UnseenSession *self, const FigureKind *kind) {
  return &self->figures[kind - figure_kinds];
}

char *unseen_session_reword(UnseenSession *self, char *text) {
  g_autofree char *taken = text;
  /* Every figure has the same noun. */
  return wording_text(&self->figures[0], &self->results[SUBJECT_DATA].request, taken);
}

void session_change_settings(UnseenSession *self, const Settings *settings) {
  for (Subject subject = 0; subject < N_SUBJECTS; subject++) {
    Request request = self->results[subject].request;
    request.settings = *settings;
    session_change_request(self, subject, &request);
  }
}

void unseen_session_set_sample(UnseenSession *self, guint sample) {
  Request request = self->results[SUBJECT_DATA].request;
  if (!request.dataset || sample >= request.dataset->samples->len || sample == request.sample)
    return;
  request.sample = sample;
  session_change_request(self, SUBJECT_DATA, &request);
  /* Another sample's results are not out of date: they are about something else. */
  result_store_forget(&self->results[SUBJECT_DATA], parts_affected(ASPECT_SAMPLE));
  unseen_session_notify(self);
}

void unseen_session_toggle_overlay(UnseenSession *self, guint sample) {
  Request request = self->results[SUBJECT_DATA].request;
  guint before = request.n_overlaid, kept = 0;
  if (!request.dataset || sample >= request.dataset->samples->len)
    return;
  for (guint i = 0; i < before; i++)
    if (request.overlaid[i] != sample)
      request.overlaid[kept++] = request.overlaid[i];
  if (kept == MAX_OVERLAID) {
    g_autofree char *message = g_strdup_printf(_("At most %d curves can be overlaid."), MAX_OVERLAID);
    unseen_session_tell(self, message);
  } else if (kept == before) {
    request.overlaid[kept++] = sample;
  }
  request.n_overlaid = kept;
  session_change_request(self, SUBJECT_DATA, &request);
  unseen_session_notify(self);
}
