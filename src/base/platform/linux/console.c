/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <gio/gunixinputstream.h>
#include <locale.h>
#include <unistd.h>

char **platform_prepare_command_line(char **argv) {
  gboolean is_utf8 = g_get_charset(NULL);

  if (!is_utf8)
    setlocale(LC_CTYPE, "C.UTF-8");

  return argv;
}

gboolean platform_errors_go_to_terminal(void) {
  return isatty(STDERR_FILENO);
}

GInputStream *platform_open_standard_input(void) {
  return g_unix_input_stream_new(STDIN_FILENO, FALSE);
}
