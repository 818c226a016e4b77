/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species as read, as the cells of a grid. Each row ends in the commands that edit its species. */
#pragma once

#include "app/widgets/grid.h"
#include "import/input.h"
#include "import/names/species-list.h"

typedef enum {
  SPECIES_NO_COMMAND,
  SPECIES_LEAVE_OUT,
  SPECIES_RESTORE,
  SPECIES_RENAME,
  SPECIES_START_MERGE,
  SPECIES_MERGE_HERE
} SpeciesCommand;

typedef struct {
  Input *input;
  GArray *all;      /* of ListedSpecies */
  GPtrArray *keys;  /* their names as a search compares them; NULL before the first search */
  GPtrArray *shown; /* those of @all that fit the search */
  char *merging;    /* the name that awaits the species to join, or NULL */
} SpeciesCells;

/* Keeps a reference to @input, which must have species. */
SpeciesCells *species_cells_new(Input *input);
void species_cells_free(SpeciesCells *self);

/* Shows those whose name, as read or as counted, holds @text in any case. */
void species_cells_search(SpeciesCells *self, const char *text);

/* The model borrows @self. */
GridModel species_cells_model(SpeciesCells *self);
/* What a click on the cell does. */
SpeciesCommand species_cells_command(const SpeciesCells *self, int row, int column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpeciesCells, species_cells_free)
