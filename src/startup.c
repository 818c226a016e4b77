/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "startup.h"

#include "base/platform.h"
#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>

void startup_init(void) {
  g_autofree char *built = platform_find_beside_program("po");
  setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, built ? built : LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  gsl_set_error_handler_off();
  /* A closed pipe or a limit on file size then fails the write, which is reported. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}
