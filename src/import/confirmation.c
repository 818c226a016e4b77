/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/confirmation.h"

#include <glib/gi18n.h>

/* A flag that did nothing is a mistake in the call, however right the reading is. */
static gboolean is_doubt(const Notice *notice) {
  static const char *const of_flags[] = {"unused-choice", "unused-edit", "no-sample-table", NULL};

  return notice->is_warning && !g_strv_contains(of_flags, notice->code);
}

gboolean confirmation_is_wanted(const GPtrArray *notices) {
  g_return_val_if_fail(notices != NULL, FALSE);

  for (guint i = 0; i < notices->len; i++) {
    if (is_doubt(notices->pdata[i]))
      return TRUE;
  }

  return FALSE;
}

void confirmation_apply(const ReadingOptions *options, GPtrArray *notices) {
  g_return_if_fail(options != NULL);

  if (!options->values[OPTION_CONFIRM_READING] || !confirmation_is_wanted(notices))
    return;

  for (guint i = 0; i < notices->len; i++) {
    Notice *notice = notices->pdata[i];

    if (is_doubt(notice))
      notice->is_warning = FALSE;
  }

  notices_note(notices, "confirmed", "%s", _("The reading was checked, and confirmed as right."));
}
