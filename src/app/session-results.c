/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gathering findings in the background. */
#include "app/session-private.h"

typedef struct {
  Subject subject;
  Parts parts;
  Findings *findings;
} Run;

static void post_snapshot(Findings *so_far, gpointer task) {
  task_post(task, so_far);
}

static void run_work(Task *task, gpointer data, Job job, GError **error) {
  Run *run = data;

  findings_gather(run->findings, run->parts, job, post_snapshot, task, error);
}

static void run_show(gpointer owner, gpointer data, gpointer snapshot) {
  UnseenSession *self = owner;
  const Run *run = data;

  result_store_accept(&self->results[run->subject], snapshot);
  unseen_session_notify(self);
}

static void run_done(gpointer owner, gpointer data, const GError *error) {
  UnseenSession *self = owner;
  const Run *run = data;
  ResultStore *store = &self->results[run->subject];
  Parts missing = run->parts & ~run->findings->complete;

  result_store_accept(store, run->findings);

  if (error) {
    result_store_forget(store, missing);
    result_store_set_failure(store, missing, error);
  }

  unseen_session_notify(self);
}

static void run_free(gpointer data) {
  Run *run = data;

  findings_unref(run->findings);
  g_free(run);
}

static const TaskKind run_kind = {
    .work = run_work,
    .done = run_done,
    .free_data = run_free,
    .show = run_show,
    .free_snapshot = (GDestroyNotify)findings_unref,
};

static gboolean overlaps(gconstpointer data, gconstpointer argument) {
  const Run *run = data;
  const Run *other = argument;

  return run->subject == other->subject && (run->parts & other->parts) != 0;
}

static void start_run(UnseenSession *self, Subject subject, Parts parts, Findings *findings) {
  Run *run = g_new0(Run, 1);
  run->subject = subject;
  run->parts = parts;
  run->findings = findings_ref(findings);

  tasks_start(&self->tasks, &run_kind, parts_activity(parts), run);
}

gboolean unseen_session_is_gathering(UnseenSession *self, Subject subject, Parts parts) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), FALSE);
  g_return_val_if_fail(subject < N_SUBJECTS, FALSE);

  Run sought = {.subject = subject, .parts = parts};

  return tasks_include(&self->tasks, &run_kind, overlaps, &sought);
}

/* A run under way is for the current request, or it would have been cancelled. */
static Parts parts_under_way(UnseenSession *self, Subject subject) {
  Parts parts = 0;

  for (Part part = 0; part < N_PARTS; part++) {
    if (unseen_session_is_gathering(self, subject, part_bit(part)))
      parts |= part_bit(part);
  }

  return parts;
}

void unseen_session_gather(UnseenSession *self, Subject subject, Parts parts) {
  g_return_if_fail(UNSEEN_IS_SESSION(self));
  g_return_if_fail(subject < N_SUBJECTS);

  ResultStore *store = &self->results[subject];
  if (subject == SUBJECT_DATA && !store->request.dataset)
    return;

  /* A result that was forgotten may still stand in another's findings. */
  g_autoptr(Findings) findings = result_store_collect(store);
  result_store_accept(store, findings);

  Parts missing = parts & ~findings->complete & ~parts_under_way(self, subject);
  result_store_set_failure(store, missing, NULL);
  if (missing != 0)
    start_run(self, subject, missing, findings);

  unseen_session_notify(self);
}

void session_change_request(UnseenSession *self, Subject subject, const Request *request) {
  Parts affected = result_store_set_request(&self->results[subject], request);
  Run outdated = {.subject = subject, .parts = affected};

  tasks_cancel(&self->tasks, &run_kind, overlaps, &outdated);
}

void session_change_settings(UnseenSession *self, const Settings *settings) {
  for (Subject subject = 0; subject < N_SUBJECTS; subject++) {
    Request request = self->results[subject].request;

    request.settings = *settings;
    session_change_request(self, subject, &request);
  }
}

void session_follow_settings(UnseenSession *self, Subject subject) {
  const ResultStore *store = &self->results[subject];
  g_autoptr(Findings) known = result_store_collect(store);

  for (Part part = 0; part < N_PARTS; part++) {
    gboolean is_ready = (part_info(part)->needs & ~known->complete) == 0;
    gboolean was_gathered = result_store_latest(store, part) != NULL;

    if (part_info(part)->is_instant && is_ready && was_gathered)
      unseen_session_gather(self, subject, part_bit(part));
  }
}

Findings *unseen_session_collect(UnseenSession *self, Subject subject) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), NULL);
  g_return_val_if_fail(subject < N_SUBJECTS, NULL);

  return result_store_collect(&self->results[subject]);
}

Findings *unseen_session_get_findings(UnseenSession *self, Subject subject, Part part) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), NULL);
  g_return_val_if_fail(subject < N_SUBJECTS, NULL);

  return result_store_latest(&self->results[subject], part);
}

const char *unseen_session_get_problem(UnseenSession *self, Subject subject, Part part) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), NULL);
  g_return_val_if_fail(subject < N_SUBJECTS, NULL);

  const GError *failure = result_store_failure(&self->results[subject], part);

  return failure ? failure->message : NULL;
}

gboolean unseen_session_is_stale(UnseenSession *self, Subject subject, const Findings *findings,
                                 Parts parts) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), FALSE);
  g_return_val_if_fail(subject < N_SUBJECTS, FALSE);

  return result_store_is_stale(&self->results[subject], findings, parts);
}
