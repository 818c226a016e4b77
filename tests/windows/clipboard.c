/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What another program finds on Windows' clipboard, and what Unseen makes of a spreadsheet's cells there. */
#include "app/steps.h"
#include "windows/suites.h"

#include <windows.h>

typedef struct {
  UINT format;
  GBytes *found;
  int is_done;
} Pasting;

static gpointer read_clipboard(gpointer data) {
  Pasting *pasting = data;

  if (OpenClipboard(NULL)) {
    HANDLE contents = GetClipboardData(pasting->format);

    if (contents) {
      pasting->found = g_bytes_new(GlobalLock(contents), GlobalSize(contents));
      GlobalUnlock(contents);
    }
    CloseClipboard();
  }

  g_atomic_int_set(&pasting->is_done, TRUE);
  return NULL;
}

/* On a thread, since the window must run to answer. NULL until GDK has offered that format. */
static GBytes *try_to_paste(const char *format) {
  Pasting pasting = {RegisterClipboardFormatA(format)};
  GThread *reader = g_thread_new("reader", read_clipboard, &pasting);

  driver_await(g_atomic_int_get(&pasting.is_done));
  g_thread_join(reader);

  return pasting.found;
}

static const char *paste(const char *format) {
  GBytes *found;

  driver_await((found = try_to_paste(format)) != NULL);
  g_test_queue_destroy((GDestroyNotify)g_bytes_unref, found);

  return g_bytes_get_data(found, NULL);
}

static const char *at_offset(const char *html, const char *key) {
  return html + g_ascii_strtoull(strstr(html, key) + strlen(key), NULL, 10);
}

static void test_copying(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s", driver_write(driver, "été.csv", "species,count\na,1\nb,1\nc,2\nd,5\n"));
  driver_do(driver, "fit", NULL);

  driver_do(driver, "copy-caption", NULL);
  const char *html = paste("HTML Format");
  g_assert_true(g_str_has_prefix(at_offset(html, "StartHTML:"), "<!DOCTYPE"));
  g_assert_true(g_str_has_prefix(at_offset(html, "StartFragment:") - strlen("-->"), "--><p"));
  g_assert_cmpstr(at_offset(html, "EndFragment:"), ==, "<!--EndFragment--></body></html>");
  g_assert_cmpstr(at_offset(html, "EndHTML:"), ==, "");
  g_assert_nonnull(strstr(html, "été"));

  driver_do(driver, "copy-figure", NULL);
  g_assert_true(g_str_has_prefix(paste("PNG"), "\x89PNG"));
}

static void test_pasting(Driver *driver, gconstpointer unused) {
  static const wchar_t cells[] = L"espèce\tnombre\r\nchêne\t21\r\nfrêne\t9\r\norme\t1\r\n";
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(driver->window));

  HGLOBAL copy = GlobalAlloc(GMEM_MOVEABLE, sizeof cells);
  memcpy(GlobalLock(copy), cells, sizeof cells);
  GlobalUnlock(copy);

  HWND spreadsheet = CreateWindowW(L"STATIC", NULL, 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
  driver_await(OpenClipboard(spreadsheet));
  EmptyClipboard();
  g_assert_nonnull(SetClipboardData(CF_UNICODETEXT, copy));
  CloseClipboard();

  driver_await(!gdk_clipboard_is_local(clipboard) &&
               gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_STRING));
  driver_do(driver, "paste", NULL);
  driver_await(unseen_session_get_request(driver->session, SUBJECT_DATA)->dataset);
  g_assert_cmpint(pooled(driver)->individuals, ==, 31);
  DestroyWindow(spreadsheet);
}

void add_clipboard_tests(void) {
  static const WindowTest tests[] = {
      {"/windows/window/copying", test_copying},
      {"/windows/window/pasting", test_pasting},
  };

  add_window_tests(tests, G_N_ELEMENTS(tests));
}
