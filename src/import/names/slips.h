/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the names that are one slip of the keyboard apart: a letter added, dropped, changed, or swapped with
 * the next. Codes that differ in a number, a capital or a short word, such as “sp. A” and “sp. B”, are not.
 */
#pragma once

#include "base/progress.h"

typedef void (*SlipFunc)(guint name, guint suspect, gpointer data);

/* Calls @found, perhaps several times, for each name and each suspect that is one slip from it. Any of @names
 * may be NULL. The time is linear in the length of all the names. */
void slips_find(const char *const *names, const guint8 *is_suspect, guint n_names, SlipFunc found,
                gpointer data, Progress *progress);
