/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

/* The console is the shell's, which expects it back as it was. */
static UINT earlier_code_page;

static void restore_code_page(void) {
  fflush(NULL);
  SetConsoleOutputCP(earlier_code_page);
}

char **platform_prepare_command_line(char **argv) {
  /* Lines then end as they do on Linux, and a figure that is piped stays whole. */
  _setmode(_fileno(stdout), _O_BINARY);

  earlier_code_page = GetConsoleOutputCP();
  if (earlier_code_page != 0 && SetConsoleOutputCP(CP_UTF8))
    atexit(restore_code_page);

  return g_win32_get_command_line();
}

/* Only one that takes the codes for erasing a line counts. */
gboolean platform_errors_go_to_terminal(void) {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode;

  return GetConsoleMode(errors, &mode) && SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/* GWin32InputStream reads the start of a redirected file again and again. */
G_DECLARE_FINAL_TYPE(StandardInput, standard_input, STANDARD, INPUT, GInputStream)

struct _StandardInput {
  GInputStream parent;
};

G_DEFINE_FINAL_TYPE(StandardInput, standard_input, G_TYPE_INPUT_STREAM)

static gssize standard_input_read(GInputStream *stream, void *buffer, gsize size, GCancellable *cancellable,
                                  GError **error) {
  DWORD n_read = 0;
  if (ReadFile(GetStdHandle(STD_INPUT_HANDLE), buffer, (DWORD)MIN(size, G_MAXINT), &n_read, NULL))
    return n_read;

  /* That is how a pipe ends. */
  int code = (int)GetLastError();
  if (code == ERROR_BROKEN_PIPE || code == ERROR_HANDLE_EOF)
    return 0;

  g_autofree char *cause = g_win32_error_message(code);
  g_set_error_literal(error, G_IO_ERROR, g_io_error_from_win32_error(code), cause);

  return -1;
}

static void standard_input_class_init(StandardInputClass *klass) {
  G_INPUT_STREAM_CLASS(klass)->read_fn = standard_input_read;
}

static void standard_input_init(StandardInput *self) {
}

GInputStream *platform_open_standard_input(void) {
  return g_object_new(standard_input_get_type(), NULL);
}
