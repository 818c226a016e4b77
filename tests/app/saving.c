/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Save, reopen, the question before work is lost, and recovery. */
#include "app/steps.h"

#include <glib/gstdio.h>

static const char plots[] = "species,n1,n2,s1,s2\na,9,7,3,1\nb,4,5,0,1\nc,2,1,8,6\nd,1,0,2,2\ne,1,1,0,0\n"
                            "f,0,1,0,0\ng,1,0,0,1\nh,0,0,1,0\ni,0,2,1,0\nj,1,0,0,0\n";

static void do_some_work(Driver *driver) {
  driver_do(driver, "open-file", "s", driver_write(driver, "plots.csv", plots));
  driver_do(driver, "correct", "(uus)", 2, 2, "19");
  driver_do(driver, "set", "(ss)", "group", "North=n*;South=s*");
}

static void run_in_folder(Driver *driver, char *script) {
  int status;
  g_assert_true(g_spawn_sync(driver->folder, (char *[]){"/bin/sh", "-c", script, NULL}, NULL, G_SPAWN_DEFAULT,
                             NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint(status, ==, 0);
}

static void test_reopen(Driver *driver, gconstpointer figure) {
  const char *page = g_str_equal(figure, "marginals") ? "limit"
                     : g_str_equal(figure, "curves")  ? "compare"
                                                      : "fit";
  do_some_work(driver);
  driver_act(driver, "set", "(ss)", "draws", "300");
  driver_act(driver, "set", "(ss)", "bootstrap", "30");
  driver_act(driver, "set", "(ss)", "level", "0.9");
  driver_act(driver, "sample", "u", 1);
  driver_do(driver, "simulate", NULL);
  driver_do(driver, "page", "s", page);
  driver_do(driver, "figure", "s", figure);
  driver_do(driver, "set", "(ss)", "title", "Ponds");
  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "before.csv"));
  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "before.png"));
  driver_do(driver, "save-to", "s", driver_path(driver, "ponds"));
  g_assert_false(unseen_session_has_unsaved_work(driver->session));
  g_assert_no_errno(g_remove(driver_path(driver, "plots.csv")));
  driver_act(driver, "set", "(ss)", "level", "0.5");
  driver_restart(driver);

  driver_do(driver, "open-file", "s", driver_path(driver, "ponds.unseen"));
  g_assert_cmpstr(shown_figure(driver)->title, ==, "Ponds");
  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "after.csv"));
  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "after.png"));
  g_autofree char *script =
      g_strdup_printf("for end in csv png; do \"$UNSEEN_CLI\" plot %s ponds.unseen -o shell.$end && "
                      "cmp before.$end after.$end && cmp before.$end shell.$end || exit; done",
                      (const char *)figure);
  run_in_folder(driver, script);
}

static void test_question(Driver *driver, gconstpointer unused) {
  do_some_work(driver);
  gtk_window_close(GTK_WINDOW(driver->window));
  g_assert_true(driver_answer(driver, "cancel"));
  driver_do(driver, "open-example", "s", "cottontail");
  g_assert_true(driver_answer(driver, "cancel"));
  driver_settle(driver);
  g_assert_cmpint(pooled(driver)->observed, ==, 10);

  driver_do(driver, "save-to", "s", driver_path(driver, "ponds.unseen"));
  driver_do(driver, "correct", "(uus)", 12, 1, "k");
  driver_do(driver, "correct", "(uus)", 12, 2, "3");
  driver_do(driver, "open-example", "s", "cottontail");
  g_assert_true(driver_answer(driver, "save"));
  driver_settle(driver);
  g_assert_cmpint(pooled(driver)->observed, ==, 76);
  driver_do(driver, "open-file", "s", driver_path(driver, "ponds.unseen"));
  g_assert_cmpint(pooled(driver)->observed, ==, 11);
}

/* In a second window, since the driver's own must last to the end. */
static void test_save_and_close(Driver *driver, gconstpointer unused) {
  Driver second = *driver;
  second.window =
      unseen_window_new(gtk_window_get_application(GTK_WINDOW(driver->window)), driver->preferences);
  second.session = unseen_window_get_session(second.window);
  g_object_add_weak_pointer(G_OBJECT(second.session), (gpointer *)&second.session);
  gtk_window_present(GTK_WINDOW(second.window));

  do_some_work(&second);
  driver_act(&second, "save-to", "s", driver_path(driver, "ponds.unseen"));
  gtk_window_close(GTK_WINDOW(second.window));
  driver_await(!second.session);

  driver_do(driver, "open-file", "s", driver_path(driver, "ponds.unseen"));
  g_assert_cmpint(pooled(driver)->observed, ==, 10);
}

static void test_failures(Driver *driver, gconstpointer unused) {
  do_some_work(driver);
  driver_do(driver, "save-to", "s", driver_path(driver, "no/such.unseen"));
  assert_shows(driver, "Could not write");
  g_assert_true(unseen_session_has_unsaved_work(driver->session));
  driver_do(driver, "save-to", "s", driver_path(driver, "ponds.unseen"));
  g_autofree char *saved = driver_read(driver, "ponds.unseen");
  driver_do(driver, "fit", NULL);
  driver_do(driver, "export-to", "(ss)", "report", driver_path(driver, "ponds.unseen"));
  g_autofree char *kept = driver_read(driver, "ponds.unseen");
  g_assert_cmpstr(kept, ==, saved);
  saved[strlen(saved) / 2] = '\0';
  driver_do(driver, "open-file", "s", driver_write(driver, "cut.unseen", saved));
  assert_shows(driver, "damaged");
  g_assert_cmpint(pooled(driver)->observed, ==, 10);
}

/* The path of the one copy of unsaved work, or NULL. */
static const char *find_copy(void) {
  g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "unseen", "unsaved", NULL);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  const char *name = listing ? g_dir_read_name(listing) : NULL;
  g_autofree char *path = name && *name != '.' ? g_build_filename(folder, name, NULL) : NULL;
  return g_intern_string(path);
}

static void test_recovery(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s", driver_write(driver, "plots.csv", plots));
  driver_do(driver, "correct", "(uus)", 2, 2, "1009");
  gint64 individuals = pooled(driver)->individuals;
  driver_await(find_copy() && tasks_count_unfinished() == 0);
  const char *path = find_copy();
  g_autofree char *copy = NULL;
  g_assert_true(g_file_get_contents(path, &copy, NULL, NULL));
  driver_restart(driver);
  g_assert_null(find_copy());
  assert_hides(driver, "Recover It");

  /* A crash would have left it. */
  g_assert_true(g_file_set_contents(path, copy, -1, NULL));
  driver_restart(driver);
  click(driver, "Recover It");
  g_assert_cmpint(pooled(driver)->individuals, ==, individuals);
  g_assert_true(unseen_session_has_unsaved_work(driver->session));
  g_assert_null(unseen_session_get_saved_path(driver->session));
  assert_hides(driver, "Recover It");
  driver_do(driver, "save-to", "s", driver_path(driver, "found.unseen"));
  g_assert_null(find_copy());

  /* A power cut can leave a copy that is no analysis at all. */
  g_assert_true(g_file_set_contents(path, "", -1, NULL));
  driver_restart(driver);
  click(driver, "Recover It");
  g_assert_null(unseen_session_get_request(driver->session, SUBJECT_DATA)->dataset);
  assert_shows(driver, "empty");
}

void add_saving_tests(void) {
  static const WindowTest tests[] = {{"/window/saving/question", test_question},
                                     {"/window/saving/and-close", test_save_and_close},
                                     {"/window/saving/failures", test_failures},
                                     {"/window/saving/recovery", test_recovery}};
  add_window_tests(tests, G_N_ELEMENTS(tests));
  g_test_add("/window/saving/reopen-forecast", Driver, "forecast", driver_start, test_reopen, driver_stop);
  g_test_add("/window/saving/reopen-curves", Driver, "curves", driver_start, test_reopen, driver_stop);
  g_test_add("/window/saving/reopen-marginals", Driver, "marginals", driver_start, test_reopen, driver_stop);
}
