/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/tasks.h"

#include "base/platform.h"

struct Task {
  Tasks *list; /* NULL once cancelled or done */
  const TaskKind *kind;
  const char *title;
  gpointer data;
  Progress progress;
  gpointer snapshot;
  GError *error;
};

static guint unfinished;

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
  *self = (Tasks){g_ptr_array_new(), owner};
}

void tasks_clear(Tasks *self) {
  if (self->running)
    tasks_cancel(self, NULL, NULL, NULL);
  g_clear_pointer(&self->running, g_ptr_array_unref);
}

static void run_work(GTask *gtask, gpointer source, gpointer data, GCancellable *cancellable) {
  Task *task = data;
  /* Work fills every core, and the window must still get one when it needs it. */
  platform_lower_thread_priority();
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
  unfinished--;
}

void tasks_start(Tasks *self, const TaskKind *kind, const char *title, gpointer data) {
  Task *task = g_atomic_rc_box_new(Task);
  *task =
      (Task){.list = self, .kind = kind, .title = title, .data = data, .progress = {g_cancellable_new(), 0}};
  g_ptr_array_add(self->running, task);
  unfinished++;
  g_autoptr(GTask) gtask = g_task_new(NULL, task->progress.cancellable, on_finished, task);
  g_task_set_task_data(gtask, task, NULL);
  g_task_run_in_thread(gtask, run_work);
}

static gboolean matches(const Task *task, const TaskKind *kind, TaskFilter filter, gconstpointer argument) {
  return (!kind || task->kind == kind) && (!filter || filter(task->data, argument));
}

gboolean tasks_cancel(Tasks *self, const TaskKind *kind, TaskFilter filter, gconstpointer argument) {
  guint before = self->running->len;
  for (guint i = before; i-- > 0;) {
    Task *task = self->running->pdata[i];
    if (!matches(task, kind, filter, argument))
      continue;
    task->list = NULL;
    g_cancellable_cancel(task->progress.cancellable);
    g_ptr_array_remove_index(self->running, i);
  }
  return self->running->len < before;
}

gboolean tasks_include(const Tasks *self, const TaskKind *kind, TaskFilter filter, gconstpointer argument) {
  for (guint i = 0; i < self->running->len; i++)
    if (matches(self->running->pdata[i], kind, filter, argument))
      return TRUE;
  return FALSE;
}

const char *tasks_describe(const Tasks *self, double *fraction) {
  Task *newest = self->running->len > 0 ? self->running->pdata[self->running->len - 1] : NULL;
  *fraction = newest ? progress_get(&newest->progress) : 0;
  return newest ? newest->title : NULL;
}

static gboolean show_snapshot(gpointer data) {
  Task *task = data;
  gpointer snapshot = g_atomic_pointer_exchange(&task->snapshot, NULL);
  if (snapshot && task->list)
    task->kind->show(task->list->owner, task->data, snapshot);
  if (snapshot)
    task->kind->free_snapshot(snapshot);
  return G_SOURCE_REMOVE;
}

void task_post(Task *task, gpointer snapshot) {
  gpointer unshown = g_atomic_pointer_exchange(&task->snapshot, snapshot);
  if (unshown)
    task->kind->free_snapshot(unshown);
  else
    g_idle_add_full(G_PRIORITY_DEFAULT, show_snapshot, g_atomic_rc_box_acquire(task), task_unref);
}

guint tasks_count_unfinished(void) {
  return unfinished;
}
