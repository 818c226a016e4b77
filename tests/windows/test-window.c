/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The window on Windows. tests/windows/installer runs this from the installed folder. */
#include "app/recovery.h"
#include "app/steps.h"
#include "windows/suites.h"

#include <cairo-win32.h>
#include <gdk/win32/gdkwin32.h>

enum {
  N_ROUNDS = 50,
  /* For scroll bars to fade, and the like. */
  SECONDS_TO_SETTLE = 3,
  SECONDS_TO_SETTLE_AGAIN = 20,
  /* Shadows differ between a window and its dialog. */
  MOST_PIXELS_OFF_CENTRE = 20
};

static const char *example_path(const char *name) {
  g_autofree char *folder = g_win32_get_package_installation_directory_of_module(NULL);
  g_autofree char *path = g_build_filename(folder, "share", "unseen", "examples", name, NULL);

  return g_intern_string(path);
}

static void assert_exports(Driver *driver, const char *kind, const char *name, const char *start) {
  driver_do(driver, "export-to", "(ss)", kind, driver_path(driver, name));

  g_autofree char *contents = driver_read(driver, name);
  g_assert_true(g_str_has_prefix(contents, start));
}

static void test_main_job(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s", example_path("butterflies.csv"));
  driver_do(driver, "fit", NULL);
  assert_shows(driver, "782 (730 to 834)");
  assert_exports(driver, "figure", "mon été.png", "\x89PNG\r\n");

  driver_do(driver, "simulate", NULL);
  assert_exports(driver, "figure", "mon été.pdf", "%PDF");
  assert_exports(driver, "report", "調査.docx", "PK");
  assert_exports(driver, "report", "調査.xlsx", "PK");

  driver_do(driver, "save-to", "s", driver_path(driver, "mon été.unseen"));
  driver_restart(driver);
  driver_do(driver, "open-file", "s", driver_path(driver, "mon été.unseen"));
  driver_do(driver, "page", "s", "fit");
  assert_shows(driver, "782 (730 to 834)");

  /* Nothing may still hold the file that it came from. */
  driver_do(driver, "set", "(ss)", "seed", "7");
  driver_do(driver, "save", NULL);
  g_assert_false(unseen_session_has_unsaved_work(driver->session));
}

static HWND handle_of(GtkWidget *window) {
  return gdk_win32_surface_get_handle(gtk_native_get_surface(GTK_NATIVE(window)));
}

static cairo_status_t append_bytes(void *array, const unsigned char *bytes, unsigned int length) {
  g_byte_array_append(array, bytes, length);

  return CAIRO_STATUS_SUCCESS;
}

/* A PNG of the window, as Windows shows it. */
static GBytes *photograph(Driver *driver) {
  HWND window = handle_of(GTK_WIDGET(driver->window));
  RECT frame;
  g_assert_true(GetClientRect(window, &frame));

  cairo_surface_t *copy = cairo_win32_surface_create_with_dib(CAIRO_FORMAT_RGB24, frame.right, frame.bottom);
  HDC screen = GetDC(window);
  g_assert_true(
      BitBlt(cairo_win32_surface_get_dc(copy), 0, 0, frame.right, frame.bottom, screen, 0, 0, SRCCOPY));
  ReleaseDC(window, screen);

  GByteArray *png = g_byte_array_new();
  cairo_surface_write_to_png_stream(cairo_win32_surface_get_image(copy), append_bytes, png);
  cairo_surface_destroy(copy);

  return g_byte_array_free_to_bytes(png);
}

static void keep_picture(const char *path, GBytes *png) {
  g_file_set_contents(path, g_bytes_get_data(png, NULL), (gssize)g_bytes_get_size(png), NULL);
}

static gboolean looks_like(Driver *driver, GBytes *expected, gint64 deadline) {
  g_autoptr(GBytes) found = photograph(driver);
  if (g_bytes_equal(found, expected))
    return TRUE;
  if (g_get_monotonic_time() < deadline)
    return FALSE;

  keep_picture("expected.png", expected);
  keep_picture("found.png", found);
  g_error("the window looks different: compare found.png with expected.png");
}

/* Keeps the picture in *@first, or waits for it to be that one again. */
static void assert_looks_the_same(Driver *driver, GBytes **first) {
  gint64 patience =
      g_get_monotonic_time() + (*first ? SECONDS_TO_SETTLE_AGAIN : SECONDS_TO_SETTLE) * G_TIME_SPAN_SECOND;

  if (*first) {
    driver_await(looks_like(driver, *first, patience));
    return;
  }

  driver_await(g_get_monotonic_time() > patience);
  driver_settle(driver);
  *first = photograph(driver);
}

/* Text that broke would stay broken, and not in the same way twice. Two files take turns, so that every round
 * computes and paints anew. */
static void test_rounds(Driver *driver, gconstpointer unused) {
  static const char *const examples[] = {"butterflies.csv", "barro-colorado.csv"};
  GBytes *fitted[2] = {NULL}, *simulated[2] = {NULL};

  driver_do(driver, "set", "(ss)", "bootstrap", "20");
  driver_do(driver, "set", "(ss)", "draws", "2000");

  for (int round = 0; round < N_ROUNDS; round++) {
    int turn = round % 2;

    driver_do(driver, "open-file", "s", example_path(examples[turn]));
    driver_do(driver, "fit", NULL);
    assert_looks_the_same(driver, &fitted[turn]);

    driver_do(driver, "simulate", NULL);
    assert_looks_the_same(driver, &simulated[turn]);
  }

  g_assert_false(g_bytes_equal(fitted[0], fitted[1]));
  g_assert_false(g_bytes_equal(fitted[0], simulated[0]));
  for (int turn = 0; turn < 2; turn++) {
    g_bytes_unref(fitted[turn]);
    g_bytes_unref(simulated[turn]);
  }
}

static POINT centre_of(GtkWidget *window) {
  RECT frame;

  g_assert_true(GetWindowRect(handle_of(window), &frame));
  return (POINT){(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2};
}

static void test_dialog_is_centred(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s", example_path("butterflies.csv"));
  driver_do(driver, "fit", NULL);
  driver_do(driver, "export", NULL);

  GtkWidget *dialog = driver_top_window(driver);
  g_assert_true(dialog != GTK_WIDGET(driver->window));

  POINT wanted = centre_of(GTK_WIDGET(driver->window)), found = centre_of(dialog);
  g_assert_cmpint(ABS(found.x - wanted.x), <=, MOST_PIXELS_OFF_CENTRE);
  g_assert_cmpint(ABS(found.y - wanted.y), <=, MOST_PIXELS_OFF_CENTRE);
  gtk_window_close(GTK_WINDOW(dialog));
}

static gboolean has_recovery_copy(void) {
  g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "unseen", "unsaved", NULL);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  const char *name = listing ? g_dir_read_name(listing) : NULL;

  return name && *name != '.';
}

/* Each start of the program is a process of its own. */
static void test_recovery_in_second_process(Driver *driver, gconstpointer unused) {
  if (g_test_subprocess()) {
    g_assert_true(has_recovery_copy());
    g_assert_null(recovery_find_orphan());
    assert_hides(driver, "Recover It");
    return;
  }

  driver_do(driver, "open-file", "s", driver_write(driver, "ponds.csv", "species,count\nfrog,3\nnewt,1\n"));
  driver_do(driver, "correct", "(uus)", 2, 2, "4");
  driver_await(has_recovery_copy() && tasks_count_unfinished() == 0);

  g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
  g_test_trap_assert_passed();
}

static gboolean is_about_what_wine_lacks(const char *message) {
  return strstr(message, "Failed to get device node property") ||
         strstr(message, "DwmEnableBlurBehindWindow");
}

/* Any other warning still fails the test. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  gpointer data) {
  for (gsize i = 0; i < n_fields; i++) {
    if (g_str_equal(fields[i].key, "MESSAGE") && is_about_what_wine_lacks(fields[i].value))
      return G_LOG_WRITER_HANDLED;
  }

  return g_log_writer_default(level, fields, n_fields, data);
}

int main(int argc, char **argv) {
  static const WindowTest tests[] = {
      {"/windows/window/main-job", test_main_job},
      {"/windows/window/dialog-is-centred", test_dialog_is_centred},
      {"/windows/window/recovery-in-second-process", test_recovery_in_second_process},
      {"/windows/window/rounds", test_rounds},
  };

  g_test_init(&argc, &argv, NULL);
  g_log_set_writer_func(write_log, NULL, NULL);
  driver_init_application();
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);

  add_window_tests(tests, G_N_ELEMENTS(tests));
  /* After the second process, whose end must not cut this one off from the clipboard. */
  add_clipboard_tests();
  add_lettering_tests();
  add_precision_tests();
  add_study_tests();

  return g_test_run();
}
