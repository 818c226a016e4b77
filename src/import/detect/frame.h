/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the table within the file: its header, and the titles, comments and remarks around it. */
#pragma once

#include "import/reading/reading.h"

typedef enum {
  DECLARED_NOTHING,
  DECLARED_SPECIES_ROWS,
  DECLARED_SPECIES_COLUMNS
} DeclaredShape;

/* Sets the header and the row roles. Returns what a line such as EstimateS's "34 121" says of the table. */
DeclaredShape frame_find(Reading *reading);
/* Fails when the user chose a header that the table lacks. */
gboolean frame_check_chosen_header(const Reading *reading, GError **error);
