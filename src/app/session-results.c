/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gathering findings in the background. */
#include "app/session-private.h"

typedef struct {
  Subject subject;
  Parts parts;
  Findings *findings;
} Run;

Findings *unseen_session_collect(UnseenSession *self, Subject subject) {
  return result_store_collect(&self->results[subject]);
}

static void post_snapshot(Findings *so_far, gpointer task) {
  task_post(task, so_far);
}

static void run_work(Task *task, gpointer data, Job job, GError **error) {
  Run *run = data;
  findings_gather(run->findings, run->parts, job, post_snapshot, task, error);
}

static void run_show(gpointer owner, gpointer data, gpointer snapshot) {
  result_store_accept(&UNSEEN_SESSION(owner)->results[((Run *)data)->subject], snapshot);
  unseen_session_notify(owner);
}

static void run_done(gpointer owner, gpointer data, const GError *error) {
  UnseenSession *self = owner;
  Run *run = data;
  Parts missing = run->parts & ~run->findings->complete;
  result_store_accept(&self->results[run->subject], run->findings);
  if (error) {
    result_store_forget(&self->results[run->subject], missing);
    result_store_set_failure(&self->results[run->subject], missing, error);
  }
  unseen_session_notify(self);
}

static void run_free(gpointer data) {
  findings_unref(((Run *)data)->findings);
  g_free(data);
}

static const TaskKind run_kind = {run_work, run_done, run_free, run_show, (GDestroyNotify)findings_unref};

static gboolean overlaps(gconstpointer data, gconstpointer argument) {
  const Run *run = data, *other = argument;
  return run->subject == other->subject && (run->parts & other->parts);
}

gboolean unseen_session_is_gathering(UnseenSession *self, Subject subject, Parts parts) {
  return tasks_include(&self->tasks, &run_kind, overlaps, &(Run){subject, parts, NULL});
}

void unseen_session_gather(UnseenSession *self, Subject subject, Parts parts) {
  if (subject == SUBJECT_DATA && !self->results[subject].request.dataset)
    return;
  g_autoptr(Findings) findings = unseen_session_collect(self, subject);
  /* A result that was forgotten may still stand in another's findings. */
  result_store_accept(&self->results[subject], findings);
  parts &= ~findings->complete;
  /* A run under way is for the current request, or it would have been cancelled. */
  for (Part part = 0; part < N_PARTS; part++)
    if (unseen_session_is_gathering(self, subject, 1U << part))
      parts &= ~(1U << part);
  result_store_set_failure(&self->results[subject], parts, NULL);
  if (parts)
    tasks_start(&self->tasks, &run_kind, parts_activity(parts),
                g_memdup2(&(Run){subject, parts, g_steal_pointer(&findings)}, sizeof(Run)));
  unseen_session_notify(self);
}

void session_change_request(UnseenSession *self, Subject subject, const Request *request) {
  Parts affected = result_store_set_request(&self->results[subject], request);
  tasks_cancel(&self->tasks, &run_kind, overlaps, &(Run){subject, affected, NULL});
}

void session_follow_settings(UnseenSession *self, Subject subject) {
  const ResultStore *store = &self->results[subject];
  g_autoptr(Findings) known = result_store_collect(store);
  for (Part part = 0; part < N_PARTS; part++) {
    gboolean is_ready = (part_info(part)->needs & ~known->complete) == 0;
    if (part_info(part)->is_instant && is_ready && result_store_latest(store, part))
      unseen_session_gather(self, subject, 1U << part);
  }
}

Findings *unseen_session_get_findings(UnseenSession *self, Subject subject, Part part) {
  return result_store_latest(&self->results[subject], part);
}

const char *unseen_session_get_problem(UnseenSession *self, Subject subject, Part part) {
  const GError *failure = result_store_failure(&self->results[subject], part);
  return failure ? failure->message : NULL;
}

gboolean unseen_session_is_stale(UnseenSession *self, Subject subject, const Findings *findings,
                                 Parts parts) {
  return result_store_is_stale(&self->results[subject], findings, parts);
}
