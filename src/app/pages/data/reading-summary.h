/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The top of the Data page: what the reading gives, how it came about, and the buttons that confirm or mend
 * it. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_READING_SUMMARY (unseen_reading_summary_get_type())
G_DECLARE_FINAL_TYPE(UnseenReadingSummary, unseen_reading_summary, UNSEEN, READING_SUMMARY, AdwBin)

/* The session must have an input. While the page @is_asking, the summary leaves room for the question. */
void unseen_reading_summary_refresh(UnseenReadingSummary *self, UnseenSession *session, gboolean is_asking);

/* Whether @notice says what was left out, and so is shown with the ledger. */
gboolean reading_summary_holds_notice(const Input *input, const Notice *notice);
