/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which files of a zip archive are tables. */
#pragma once

#include "import/cells/container.h"

/* The member that is a table, when all the others are paperwork or no tables; otherwise NULL. */
const ZipMember *archive_only_table(const GPtrArray *members);
