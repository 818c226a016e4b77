/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Matches headings and values with a format's terms. A list of terms is written "templates|reads|*_num".
 *
 * Case does not matter, nor do spaces, full stops and underscores, which people and R exchange. A namespace
 * such as "dwc:" or "http://rs.tdwg.org/dwc/terms/" is passed over. A star at one end of a term stands for
 * any text. */
#pragma once

#include "import/reading/reading.h"

gboolean terms_match(const char *terms, const char *text);

/* The column of the earliest term that heads one, or NO_INDEX. @terms may be NULL. */
guint terms_find_column(const Reading *reading, const char *terms);

/* The same, among the columns that hold a value and that the user has not left out. */
guint terms_find_filled(const Reading *reading, const char *terms);
