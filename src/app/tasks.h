/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Background work as GTasks, with progress. A cancelled task never reports back, so no late result is shown.
 */
#pragma once

#include "base/job.h"

typedef struct Task Task;

typedef struct {
  /* On a worker thread. */
  void (*work)(Task *task, gpointer data, Job job, GError **error);
  /* On the main thread. @error is NULL if the work succeeded. */
  void (*done)(gpointer owner, gpointer data, const GError *error);
  GDestroyNotify free_data;

  /* On the main thread, for what the work posts. Both are NULL if it posts nothing. */
  void (*show)(gpointer owner, gpointer data, gpointer snapshot);
  GDestroyNotify free_snapshot;
} TaskKind;

typedef struct {
  GPtrArray *running; /* of Task, the oldest first */
  gpointer owner;     /* borrowed */
} Tasks;

/* Whether the task with this @data is one of those sought. */
typedef gboolean (*TaskFilter)(gconstpointer data, gconstpointer argument);

void tasks_init(Tasks *self, gpointer owner);
/* Cancels what runs. */
void tasks_clear(Tasks *self);

/* Takes @data. @kind is static, and so is @title, which may be NULL. */
void tasks_start(Tasks *self, const TaskKind *kind, const char *title, gpointer data);
/* A NULL @kind or @filter matches all. Both return whether any task matched. */
gboolean tasks_cancel(Tasks *self, const TaskKind *kind, TaskFilter filter, gconstpointer argument);
gboolean tasks_include(const Tasks *self, const TaskKind *kind, TaskFilter filter, gconstpointer argument);
gboolean tasks_are_running(const Tasks *self);
/* The newest task's title and progress; NULL when none runs. */
const char *tasks_describe(const Tasks *self, double *fraction);

/* From the work. Takes @snapshot, which replaces one that has not been shown yet. */
void task_post(Task *task, gpointer snapshot);

/* How many tasks of the whole program are still at work, cancelled ones included. */
guint tasks_count_unfinished(void);
