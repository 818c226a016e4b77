/* SPDX-License-Identifier: GPL-3.0-or-later */

/* JSON from outside, as a tree. */
#pragma once

#include "export/json-tree.h"

/* Of the numbers, only whole ones within 64 bits can be read from the tree. The others are kept as digits,
 * for tree_spell(). The error's message is a clause that names the fault, such as "it is empty". */
json_t *tree_parse(const char *text, gsize length, GError **error);
