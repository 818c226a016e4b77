/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include "config.h"

#include <fenv.h>
#include <libintl.h>
#include <math.h>
#include <pango/pango.h>
#include <string.h>
#include <windows.h>

/* The usual sizes of text. */
enum {
  WINDOWS_POINTS = 9,
  ADWAITA_POINTS = 11
};

struct PlatformClaim {
  HANDLE event;
};

/* A value that the user has set wins. */
static void default_environment(const char *name, const char *value) {
  g_setenv(name, value, FALSE);
}

void platform_prepare_process(void) {
  /* Cairo 1.16 selects every Windows font into one device context, which all threads share with no lock. A
   * figure that is painted in the background then breaks the window's fonts, and its own. FreeType is safe.
   */
  default_environment("PANGOCAIRO_BACKEND", "fontconfig");

  /* The figures are bitmaps by the time GTK gets them, so a graphics driver could only add faults. */
  default_environment("GSK_RENDERER", "cairo");

  /* GLib would start a D-Bus server, which outlives the program and keeps an upgrade from replacing its
   * files. Each start is a process of its own instead. */
  default_environment("DBUS_SESSION_BUS_ADDRESS", "disabled:");
}

/* The programs lie at the top of what is installed. */
static char *find_program_folder(void) {
  return g_win32_get_package_installation_directory_of_module(NULL);
}

char *platform_find_beside_program(const char *name) {
  g_return_val_if_fail(name != NULL, NULL);

  g_autofree char *folder = find_program_folder();
  g_autofree char *path = g_canonicalize_filename(name, folder);
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return NULL;

  return g_steal_pointer(&path);
}

char *platform_locate_installed(const char *folder) {
  g_return_val_if_fail(g_str_has_prefix(folder, PREFIX "/"), NULL);

  g_autofree char *top = find_program_folder();

  return g_canonicalize_filename(folder + strlen(PREFIX "/"), top);
}

void platform_bind_translations(const char *domain, const char *folder) {
  g_autofree wchar_t *wide = g_utf8_to_utf16(folder, -1, NULL, NULL, NULL);

  wbindtextdomain(domain, wide);
}

void platform_lower_thread_priority(void) {
  SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

/* MinGW's exp(), log() and pow() work in the x87 unit, as GSL's sums do. Windows starts it with 53 bits in
 * each thread, and MinGW raises that to 64 only in the main thread and in POSIX threads. */
void platform_use_full_precision(void) {
  fesetenv(FE_PC64_ENV);
}

gboolean platform_could_allocate(gsize bytes) {
  void *block = VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (!block)
    return FALSE;

  return VirtualFree(block, 0, MEM_RELEASE) != 0;
}

/* MinGW's only writes the sign to a global, which nothing reads. */
double platform_log_gamma(double x) {
  return lgamma(x);
}

/* libadwaita derives its captions from a size of 11 points, and at Windows' 9 they are hard to read. A user's
 * larger text stays larger. */
char *platform_choose_window_font(const char *system_font) {
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string(system_font);
  int size = pango_font_description_get_size(font) * ADWAITA_POINTS / WINDOWS_POINTS;

  pango_font_description_set_family(font, "Cantarell");
  pango_font_description_set_size(font, MAX(size, ADWAITA_POINTS * PANGO_SCALE));

  return pango_font_description_to_string(font);
}

/* GIO would read the whole registry, and needs a helper program to start another. */
void platform_show_file(const char *path, GAppLaunchContext *context, GAsyncReadyCallback done,
                        gpointer data) {
  g_autoptr(GTask) task = g_task_new(NULL, NULL, done, data);
  g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
  SHELLEXECUTEINFOW request = {
      .cbSize = sizeof request,
      .fMask = SEE_MASK_FLAG_NO_UI,
      .lpFile = wide,
      .nShow = SW_SHOWNORMAL,
  };

  if (ShellExecuteExW(&request)) {
    g_task_return_boolean(task, TRUE);
    return;
  }

  g_autofree char *cause = g_win32_error_message((int)GetLastError());
  g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_FAILED, "%s", cause);
}

gboolean platform_show_file_finish(GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}

/* A named event lasts while a process has it open. */
PlatformClaim *platform_claim(const char *name) {
  g_autofree wchar_t *wide = g_utf8_to_utf16(name, -1, NULL, NULL, NULL);
  g_autoptr(PlatformClaim) self = g_new0(PlatformClaim, 1);

  self->event = CreateEventW(NULL, FALSE, FALSE, wide);
  if (GetLastError() == ERROR_ALREADY_EXISTS)
    return NULL;

  return g_steal_pointer(&self);
}

void platform_claim_release(PlatformClaim *self) {
  if (self->event)
    CloseHandle(self->event);

  g_free(self);
}
