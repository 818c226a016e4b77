/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Spreads numbered items over threads, with progress and cancellation. */
#pragma once

#include "base/progress.h"

typedef struct {
  Progress *progress; /* may be NULL */
  guint threads;

  /* The part of the progress bar that this job fills. */
  double from;
  double span;
} Job;

/* @worker is below the job's number of threads, and is never used by two threads at once. */
typedef void (*JobItem)(gpointer context, gint64 item, guint worker);

/* 0 @threads means every processor. */
Job job_new(Progress *progress, guint threads);
/* Part @index of @count equal parts. */
Job job_part(Job self, guint index, guint count);
/* For work inside an item: one thread, and no progress of its own. */
Job job_nested(Job self);
gboolean job_is_cancelled(Job self);

/* These return FALSE when cancelled. */
gboolean job_for_each(Job self, gint64 count, JobItem function, gpointer context);
/* The items @first to @end − 1, out of @count in all. */
gboolean job_for_range(Job self, gint64 first, gint64 end, gint64 count, JobItem function, gpointer context);
