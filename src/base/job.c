/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/job.h"

#include <pthread.h>
#include <stdatomic.h>

/* What the threads of one job share. */
typedef struct {
  Job job;
  JobItem function;
  gpointer context;
  gint64 end;
  gint64 count; /* the items that make the progress complete */
  _Atomic gint64 next_item;
  _Atomic guint next_worker;
} Queue;

Job job_new(Progress *progress, guint threads) {
  return (Job){
      .progress = progress,
      .threads = threads > 0 ? threads : g_get_num_processors(),
      .from = 0,
      .span = 1,
  };
}

Job job_part(Job self, guint index, guint count) {
  return (Job){
      .progress = self.progress,
      .threads = self.threads,
      .from = self.from + self.span * index / count,
      .span = self.span / count,
  };
}

Job job_nested(Job self) {
  return (Job){.progress = self.progress, .threads = 1};
}

gboolean job_is_cancelled(Job self) {
  return progress_is_cancelled(self.progress);
}

static void report_progress(const Queue *queue, gint64 items_done) {
  const Job *job = &queue->job;

  if (job->span > 0)
    progress_set(job->progress, job->from + job->span * (double)items_done / (double)queue->count);
}

static void *work(void *data) {
  Queue *queue = data;
  guint worker = atomic_fetch_add(&queue->next_worker, 1);

  while (!job_is_cancelled(queue->job)) {
    gint64 item = atomic_fetch_add(&queue->next_item, 1);
    if (item >= queue->end)
      break;

    queue->function(queue->context, item, worker);

    /* Only one worker reports, so that the progress never goes back. */
    if (worker == 0)
      report_progress(queue, item + 1);
  }

  return NULL;
}

/* POSIX threads, because ThreadSanitizer sees their joins, and one that cannot start only slows the job.
 * Returns how many started. */
static guint start_threads(Queue *queue, pthread_t *threads, guint wanted) {
  for (guint i = 0; i < wanted; i++)
    if (pthread_create(&threads[i], NULL, work, queue) != 0)
      return i;

  return wanted;
}

gboolean job_for_range(Job self, gint64 first, gint64 end, gint64 count, JobItem function, gpointer context) {
  g_return_val_if_fail(function != NULL, FALSE);

  Queue queue = {
      .job = self,
      .function = function,
      .context = context,
      .end = end,
      .count = count,
      .next_item = first,
  };

  /* The calling thread is one of the workers. */
  guint n_workers = (guint)CLAMP(end - first, 1, self.threads);
  g_autofree pthread_t *threads = g_new(pthread_t, n_workers - 1);
  guint n_started = start_threads(&queue, threads, n_workers - 1);

  work(&queue);
  for (guint i = 0; i < n_started; i++)
    pthread_join(threads[i], NULL);

  return !job_is_cancelled(self);
}

gboolean job_for_each(Job self, gint64 count, JobItem function, gpointer context) {
  return job_for_range(self, 0, count, count, function, context);
}
