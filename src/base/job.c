/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/job.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
  Job job;
  gint64 end, count;
  JobItem function;
  gpointer context;
  _Atomic gint64 next;
  _Atomic guint next_worker;
} Queue;

Job job_new(Progress *progress, guint threads) {
  return (Job){progress, threads > 0 ? threads : g_get_num_processors(), 0, 1};
}

Job job_part(Job self, guint index, guint count) {
  return (Job){self.progress, self.threads, self.from + self.span * index / count, self.span / count};
}

Job job_nested(Job self) {
  return (Job){self.progress, 1, 0, 0};
}

gboolean job_is_cancelled(Job self) {
  return progress_is_cancelled(self.progress);
}

static void *work(void *data) {
  Queue *queue = data;
  guint worker = queue->next_worker++;
  for (gint64 item; !job_is_cancelled(queue->job) && (item = queue->next++) < queue->end;) {
    queue->function(queue->context, item, worker);
    if (worker == 0 && queue->job.span > 0)
      progress_set(queue->job.progress,
                   queue->job.from + queue->job.span * (double)(item + 1) / (double)queue->count);
  }
  return NULL;
}

/* POSIX threads, because ThreadSanitizer sees their joins, and one that cannot start only slows the job. */
gboolean job_for_range(Job self, gint64 first, gint64 end, gint64 count, JobItem function, gpointer context) {
  Queue queue = {self, end, count, function, context, first, 0};
  guint wanted = (guint)CLAMP(end - first, 1, self.threads) - 1, started = 0;
  g_autofree pthread_t *helpers = g_new(pthread_t, wanted);
  while (started < wanted && pthread_create(&helpers[started], NULL, work, &queue) == 0)
    started++;
  work(&queue);
  for (guint i = 0; i < started; i++)
    pthread_join(helpers[i], NULL);
  return !job_is_cancelled(self);
}

gboolean job_for_each(Job self, gint64 count, JobItem function, gpointer context) {
  return job_for_range(self, 0, count, count, function, context);
}
