/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Many comparisons at once. */
#pragma once

#include <glib.h>

enum {
  MOST_LETTERED = 26
};

/* Holm's (1979) adjustment, in place. A NAN is no test, and stays. */
void significance_adjust(double *p_values, guint count);
/* A word of letters for each of @count items, such that two share a letter unless they differ (Piepho 2004).
 * Bit j of @differs[i] says that i and j do. NULL when the alphabet is too short. */
GStrv significance_letters(const guint32 *differs, guint count);
