/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/application.h"
#include "app/tasks.h"
#include "startup.h"

#include <stdlib.h>

enum {
  PATIENCE_MICROSECONDS = 500000,
  PAUSE_MICROSECONDS = 1000
};

/* Cancelled work stops within moments. FALSE if it has not. */
static gboolean wait_for_tasks(void) {
  gint64 deadline = g_get_monotonic_time() + PATIENCE_MICROSECONDS;

  while (tasks_count_unfinished() > 0) {
    if (g_get_monotonic_time() > deadline)
      return FALSE;

    gboolean was_busy = g_main_context_iteration(NULL, FALSE);
    if (!was_busy)
      g_usleep(PAUSE_MICROSECONDS);
  }

  return TRUE;
}

int main(int argc, char **argv) {
  startup_init();
  g_set_application_name("Unseen");

  g_autoptr(UnseenApplication) application = unseen_application_new(G_APPLICATION_DEFAULT_FLAGS);
  int status = g_application_run(G_APPLICATION(application), argc, argv);

  /* Exit handlers must not run under the feet of a thread that is still at work. */
  if (!wait_for_tasks())
    _Exit(status);

  return status;
}
