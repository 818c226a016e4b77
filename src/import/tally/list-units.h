/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the unit of each row of a list, where the rows of one unit repeat its name. */
#pragma once

#include "import/tally/tally.h"

typedef struct {
  Tally *tally;
  guint row;
  guint unit; /* that of the row, or NO_INDEX until it is asked for */

  TokenMemo unit_of_token;    /* where one field names the units */
  GHashTable *unit_of_member; /* where there are groups too */
  GArray *without_species;    /* of guint32: each row that names none, and then the values of its keys */
} ListUnits;

void list_units_init(ListUnits *self, Tally *tally);
void list_units_clear(ListUnits *self);

/* Call it for every data row, in order. */
void list_units_move_to(ListUnits *self, guint row);
/* The unit of the current row, which is added if it is new. */
guint list_units_current(ListUnits *self);
/* For a row that names no species, as a plot where nothing was found is written. */
void list_units_note_empty(ListUnits *self);
/* Adds the units that have only such rows, after the others. */
void list_units_add_empty(ListUnits *self);
