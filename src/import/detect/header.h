/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which row is the header. */
#pragma once

#include "import/detect/row-shape.h"

/* NO_INDEX when there is none. */
guint header_find(const Body *body);
/* Whether @row holds only "V1", "V2" and so on, above the true headings. */
gboolean header_is_made_up(const Body *body, guint row);
