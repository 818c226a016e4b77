/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What goes to standard error: warnings, and progress when it is a terminal. */
#pragma once

#include "base/notice.h"
#include "base/progress.h"

/* Borrows @progress until it is stopped. */
void terminal_start_progress(Progress *progress);
/* Call before printing results. Does nothing the second time. */
void terminal_stop_progress(void);

void terminal_show_error(const char *message);
void terminal_warn(const char *message);
/* Those of @notices, a list of Notice, that are warnings. */
void terminal_show_warnings(const GPtrArray *notices);
