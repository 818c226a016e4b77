/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The top of the Data page: what the reading gives, how it came about, and the buttons that confirm or mend
 * it. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_READING_SUMMARY (unseen_reading_summary_get_type())
G_DECLARE_FINAL_TYPE(UnseenReadingSummary, unseen_reading_summary, UNSEEN, READING_SUMMARY, AdwBin)

typedef enum {
  SUMMARY_WHOLE,
  SUMMARY_BRIEF,         /* without its sentences, and so of a height that edits do not change */
  SUMMARY_ABOVE_QUESTION /* also without the button that starts the questions */
} SummaryRoom;

/* The session must have an input. */
void unseen_reading_summary_refresh(UnseenReadingSummary *self, UnseenSession *session, SummaryRoom room);

/* Whether @notice says what was left out, and so is shown with the ledger. */
gboolean reading_summary_holds_notice(const Input *input, const Notice *notice);
