/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An .xlsx workbook spells a character that XML cannot hold by its UTF-16 units, as in "_x000D_". */
#pragma once

#include <glib.h>

/* Replaces each such escape by its character, or by a space if that is a control character. */
void xlsx_unescape(GString *text);
