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

/* These only arrange the samples and the species that were read. */
static gboolean follows_reading(ReadingOption option) {
  switch (option) {
  case OPTION_GROUP_BY:
  case OPTION_GROUP:
  case OPTION_ATTRIBUTE:
  case OPTION_CATEGORY:
  case OPTION_BANDS:
  case OPTION_LEVEL_ORDER:
  case OPTION_SPECIES_NAME:
  case OPTION_IGNORE_SPECIES:
    return TRUE;
  default:
    return FALSE;
  }
}

gboolean confirmation_lapses(const ReadingOptions *before, const ReadingOptions *after) {
  g_return_val_if_fail(before != NULL, FALSE);
  g_return_val_if_fail(after != NULL, FALSE);

  if (!before->values[OPTION_CONFIRM_READING] || !after->values[OPTION_CONFIRM_READING])
    return FALSE;

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    if (!follows_reading(option) && g_strcmp0(before->values[option], after->values[option]) != 0)
      return TRUE;
  }

  return !reading_options_have_same_sample_table(before, after);
}
