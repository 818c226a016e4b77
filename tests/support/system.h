/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the tests need of the system that they run on. Those for Windows run under Wine. */
#pragma once

#include <glib.h>

/* Marks the test as skipped there, and says whether it did. */
gboolean skip_on_windows(const char *reason);
/* One of two values, for what is meant to differ. */
const char *linux_or_windows(const char *on_linux, const char *on_windows);

/* A flag as a message gives it: PowerShell needs quotes around a list. */
#define FLAG_WITH_LIST(flag, list) linux_or_windows(flag " " list, flag " '" list "'")

/* Runs a line of bash in the current folder, with $UNSEEN_CLI on the path. Returns its exit status, or a
 * negative number if a signal ended it. */
int system_run_bash(const char *line, char **out, char **err);
/* Of this process. 0 bytes is no cap on memory. Wine caps nothing. */
void system_cap_process(guint processor_seconds, gsize bytes);
/* FALSE if the system has no such locale. */
gboolean system_use_french_numbers(void);
