/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The Recognise stage: the export of a known tool, told by its columns. */
#pragma once

#include "import/reading/reading.h"

/* In a table of nothing but text, only a format's own headings may show that the first row is a header. */
void recognise_header(Reading *reading);

/* Gets @reading once its header is found, its titles and comments are set aside and the user's choices are
 * known, but no column has a role. For a known export, sets the layout, the format and, through roles.h, the
 * roles, and returns TRUE; no other reading is then proposed. If it also sets @error, the file is refused.
 * Otherwise it must leave @reading as it was. */
gboolean recognise_export(Reading *reading, GError **error);
