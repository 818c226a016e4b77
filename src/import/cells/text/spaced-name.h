/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A line such as "Quercus robur 12 5", where spaces both separate the fields and stand inside the name. */
#pragma once

#include "import/cells/table-builder.h"

/* Adds @words, of Token, to the open row, with those of the name joined in @scratch. @numbers_beside_name is
 * that of the Dialect. */
void spaced_name_add_words(TableBuilder *builder, const GArray *words, int numbers_beside_name,
                           GString *scratch);
