/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the unit of each row of a list, where the rows of one unit repeat its name. */
#pragma once

#include "import/tally/tally.h"

typedef struct {
  guint column; /* or NO_INDEX */
  gboolean fills_down;
  guint row; /* the one that holds the current name */
} LabelColumn;

typedef struct {
  Tally *tally;
  LabelColumn samples;     /* the groups, if there are any */
  LabelColumn members;     /* the units within groups */
  TokenMemo unit_of_token; /* where there are no groups */
  GHashTable *unit_of_member;
  GArray *without_species; /* the places of rows that name none */
} ListUnits;

void list_units_init(ListUnits *self, Tally *tally);
void list_units_clear(ListUnits *self);

/* Call it for every data row, in order. */
void list_units_move_to(ListUnits *self, guint row);
/* The unit of the current row, which is added if it is new. */
guint list_units_current(ListUnits *self);
/* For a row that names no species, as a plot where nothing was found is written. */
void list_units_note_empty(ListUnits *self);
/* Adds the units that have only such rows. They join the pooled sample and their group, but make no sample.
 */
void list_units_add_empty(ListUnits *self);
