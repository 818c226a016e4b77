/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "startup.h"

#include "base/platform.h"
#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>

/* Those of the build folder, or else the installed ones. */
static void use_translations(void) {
  g_autofree char *built = platform_find_beside_program("po");
  g_autofree char *installed = platform_locate_installed(LOCALEDIR);

  platform_bind_translations(GETTEXT_PACKAGE, built ? built : installed);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

void startup_init(void) {
  platform_prepare_process();

  setlocale(LC_ALL, "");
  use_translations();

  /* GSL's own handler would end the program. */
  gsl_set_error_handler_off();
}
