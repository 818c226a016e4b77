/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "startup.h"

#include "base/platform.h"
#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>

void startup_init(void) {
  setlocale(LC_ALL, "");
  platform_bind_translations(GETTEXT_PACKAGE, LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);

  /* GSL's own handler would end the program. */
  gsl_set_error_handler_off();
  platform_survive_failed_writes();
}
