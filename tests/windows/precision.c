/* SPDX-License-Identifier: GPL-3.0-or-later */

/* On Windows each thread has its own precision for exp(), log() and pow(). The window must still give the
 * bits of the command line, whichever thread takes which item. */
#include "analysis/requests.h"
#include "app/steps.h"
#include "windows/suites.h"

typedef struct {
  const Request *request;
  guint threads;
  Findings *findings;
} Trial;

static void gather_every_part(Task *task, gpointer data, Job job, GError **error) {
  Trial *trial = data;
  Parts parts = small_request_parts(trial->request);

  trial->findings = gather(trial->request, parts, NULL, trial->threads);
}

static void assert_same_bits(gpointer expected, gpointer data, const GError *error) {
  const Trial *trial = data;
  g_autoptr(Findings) found = trial->findings;

  g_assert_cmphex(found->complete, ==, small_request_parts(trial->request));
  g_assert_cmphex(differing_parts(expected, found), ==, 0);
}

static void test_tasks(void) {
  static const TaskKind kind = {.work = gather_every_part, .done = assert_same_bits, .free_data = g_free};
  g_auto(Request) request = small_request(NULL);
  g_autoptr(Findings) on_main_thread = gather(&request, small_request_parts(&request), NULL, 1);

  Tasks tasks;
  tasks_init(&tasks, on_main_thread);

  for (guint threads = 1; threads <= 3; threads++) {
    Trial trial = {.request = &request, .threads = threads};

    tasks_start(&tasks, &kind, NULL, g_memdup2(&trial, sizeof trial));
  }

  driver_await(!tasks_are_running(&tasks));
  tasks_clear(&tasks);
}

void add_precision_tests(void) {
  g_test_add_func("/windows/window/same-bits-in-the-background", test_tasks);
}
