/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reasons in words, and as errors. */
#pragma once

#include "stats/reason.h"

#include <glib.h>

/* Its codes are those of Reason. */
#define ANALYSIS_ERROR (analysis_error_quark())
GQuark analysis_error_quark(void);

/* Translated and static; NULL for REASON_NONE. */
const char *reason_text(Reason reason);
/* Sets @error, and returns FALSE. */
gboolean reason_fail(Reason reason, GError **error);
