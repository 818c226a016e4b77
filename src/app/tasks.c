/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/tasks.h"

#include "base/platform.h"

/* Counted by reference: one until the work has finished, and one for a snapshot that waits to be shown. */
struct Task {
  Tasks *list; /* NULL once cancelled or done */
  const TaskKind *kind;
  const char *title;
  gpointer data;
  Progress progress;
  gpointer snapshot; /* posted and not yet shown, or NULL; atomic */
  GError *error;
};

static guint n_unfinished;

static void task_clear(gpointer data) {
  Task *task = data;

  task->kind->free_data(task->data);
  if (task->snapshot)
    task->kind->free_snapshot(task->snapshot);

  g_object_unref(task->progress.cancellable);
  g_clear_error(&task->error);
}

static void task_unref(gpointer task) {
  g_atomic_rc_box_release_full(task, task_clear);
}

void tasks_init(Tasks *self, gpointer owner) {
  g_return_if_fail(self != NULL);

  *self = (Tasks){.running = g_ptr_array_new(), .owner = owner};
}

void tasks_clear(Tasks *self) {
  g_return_if_fail(self != NULL);

  if (!self->running)
    return;

  tasks_cancel(self, NULL, NULL, NULL);
  g_clear_pointer(&self->running, g_ptr_array_unref);
}

static void run_work(GTask *gtask, gpointer source, gpointer data, GCancellable *cancellable) {
  Task *task = data;

  /* Work fills every core, and the window must still get one when it needs it. */
  platform_lower_thread_priority();

  /* Otherwise the last digits would depend on which thread took which item. */
  platform_use_full_precision();

  if (!g_cancellable_is_cancelled(cancellable))
    task->kind->work(task, task->data, job_new(&task->progress, 0), &task->error);

  g_task_return_boolean(gtask, TRUE);
}

static void on_finished(GObject *source, GAsyncResult *result, gpointer data) {
  Task *task = data;
  Tasks *list = g_steal_pointer(&task->list);

  g_task_propagate_boolean(G_TASK(result), NULL);

  if (list) {
    g_ptr_array_remove(list->running, task);
    task->kind->done(list->owner, task->data, task->error);
  }

  task_unref(task);
  n_unfinished--;
}

void tasks_start(Tasks *self, const TaskKind *kind, const char *title, gpointer data) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(kind != NULL);

  Task *task = g_atomic_rc_box_new0(Task);
  task->list = self;
  task->kind = kind;
  task->title = title;
  task->data = data;
  task->progress.cancellable = g_cancellable_new();

  g_ptr_array_add(self->running, task);
  n_unfinished++;

  g_autoptr(GTask) gtask = g_task_new(NULL, task->progress.cancellable, on_finished, task);
  g_task_set_task_data(gtask, task, NULL);
  g_task_run_in_thread(gtask, run_work);
}

static gboolean matches(const Task *task, const TaskKind *kind, TaskFilter filter, gconstpointer argument) {
  if (kind && task->kind != kind)
    return FALSE;
  if (!filter)
    return TRUE;

  return filter(task->data, argument);
}

gboolean tasks_cancel(Tasks *self, const TaskKind *kind, TaskFilter filter, gconstpointer argument) {
  g_return_val_if_fail(self != NULL, FALSE);

  guint n_before = self->running->len;

  for (int i = (int)n_before - 1; i >= 0; i--) {
    Task *task = self->running->pdata[i];
    if (!matches(task, kind, filter, argument))
      continue;

    task->list = NULL;
    g_cancellable_cancel(task->progress.cancellable);
    g_ptr_array_remove_index(self->running, i);
  }

  return self->running->len < n_before;
}

gboolean tasks_include(const Tasks *self, const TaskKind *kind, TaskFilter filter, gconstpointer argument) {
  g_return_val_if_fail(self != NULL, FALSE);

  for (guint i = 0; i < self->running->len; i++) {
    if (matches(self->running->pdata[i], kind, filter, argument))
      return TRUE;
  }

  return FALSE;
}

gboolean tasks_are_running(const Tasks *self) {
  g_return_val_if_fail(self != NULL, FALSE);

  return self->running->len > 0;
}

const char *tasks_describe(const Tasks *self, double *fraction) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(fraction != NULL, NULL);

  if (!tasks_are_running(self)) {
    *fraction = 0;
    return NULL;
  }

  Task *newest = self->running->pdata[self->running->len - 1];
  *fraction = progress_get(&newest->progress);

  return newest->title;
}

static gboolean show_snapshot(gpointer data) {
  Task *task = data;

  gpointer snapshot = g_atomic_pointer_exchange(&task->snapshot, NULL);
  if (!snapshot)
    return G_SOURCE_REMOVE;

  if (task->list)
    task->kind->show(task->list->owner, task->data, snapshot);
  task->kind->free_snapshot(snapshot);

  return G_SOURCE_REMOVE;
}

void task_post(Task *task, gpointer snapshot) {
  g_return_if_fail(task != NULL);

  /* The call that was to show the older snapshot will show this one. */
  gpointer unshown = g_atomic_pointer_exchange(&task->snapshot, snapshot);
  if (unshown) {
    task->kind->free_snapshot(unshown);
    return;
  }

  g_idle_add_full(G_PRIORITY_DEFAULT, show_snapshot, g_atomic_rc_box_acquire(task), task_unref);
}

guint tasks_count_unfinished(void) {
  return n_unfinished;
}
