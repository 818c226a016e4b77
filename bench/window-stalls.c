/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Prints the longest turn of the main loop, in milliseconds, during each step of a piece of work on the
 * file given. It has a column of names and many of counts. */
#include "app/driver.h"

static gint64 woke, longest;

static void end_turn(void) {
  longest = MAX(longest, g_get_monotonic_time() - woke);
}

static int timed_poll(GPollFD *descriptors, guint count, int timeout) {
  end_turn();
  int ready = g_poll(descriptors, count, timeout);
  woke = g_get_monotonic_time();
  return ready;
}

static void begin(void) {
  woke = g_get_monotonic_time();
  longest = 0;
}

static void report(Driver *driver, const char *work) {
  driver_settle(driver);
  end_turn();
  g_print("%s %.1f\n", work, (double)longest / 1000);
  begin();
}

int main(int argc, char **argv) {
  Driver driver;
  g_assert(argc == 2);
  driver_init_application();
  driver_start(&driver, NULL);
  /* The time that a person takes to choose a file. */
  for (gint64 until = g_get_monotonic_time() + G_USEC_PER_SEC; g_get_monotonic_time() < until;)
    driver_spin();
  g_main_context_set_poll_func(NULL, timed_poll);
  begin();
  driver_act(&driver, "open-file", "s", argv[1]);
  report(&driver, "loading");
  driver_act(&driver, "fit", NULL);
  report(&driver, "fitting");
  driver_act(&driver, "set", "(ss)", "draws", "2000000");
  driver_act(&driver, "simulate", NULL);
  report(&driver, "simulating");
  driver_act(&driver, "export-to", "(ss)", "figure", driver_path(&driver, "marginals.png"));
  report(&driver, "exporting");
  driver_act(&driver, "page", "s", "fit");
  driver_act(&driver, "figure", "s", "forecast");
  report(&driver, "forecasting");
  driver_act(&driver, "set", "(ss)", "effort", "7");
  report(&driver, "changing-effort");
  driver_act(&driver, "edit-figure", NULL);
  report(&driver, "editing-figure");
  driver_act(&driver, "page", "s", "compare");
  report(&driver, "comparing");
  driver_act(&driver, "figure", "s", "curves");
  report(&driver, "drawing-curves");
  driver_act(&driver, "page", "s", "data");
  report(&driver, "showing-data");
  driver_act(&driver, "correct", "(uus)", 3, 2, "5");
  report(&driver, "correcting");
  driver_act(&driver, "undo", NULL);
  report(&driver, "undoing");
  driver_act(&driver, "save-to", "s", driver_path(&driver, "table.unseen"));
  report(&driver, "saving");
  driver_act(&driver, "page", "s", "fit");
  report(&driver, "showing-species");
  driver_act(&driver, "export", NULL);
  report(&driver, "previewing");
  driver_stop(&driver, NULL);
  return 0;
}
