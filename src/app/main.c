/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/application.h"
#include "app/tasks.h"
#include "startup.h"

#include <stdlib.h>

enum {
  PATIENCE_MICROSECONDS = 500000
};

int main(int argc, char **argv) {
  startup_init();
  g_set_application_name("Unseen");
  g_autoptr(UnseenApplication) application = unseen_application_new(G_APPLICATION_DEFAULT_FLAGS);
  int status = g_application_run(G_APPLICATION(application), argc, argv);
  /* Cancelled work stops within moments. Should it not, exit handlers must not run under its feet. */
  for (gint64 deadline = g_get_monotonic_time() + PATIENCE_MICROSECONDS; tasks_count_unfinished() > 0;) {
    if (g_get_monotonic_time() > deadline)
      _Exit(status);
    if (!g_main_context_iteration(NULL, FALSE))
      g_usleep(1000);
  }
  return status;
}
