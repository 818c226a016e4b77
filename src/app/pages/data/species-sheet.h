/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species as read. A name can be typed over, and its row has commands that leave it out or merge it.
 *
 * Signal: "merging-changed" (), when a merge starts or ends. */
#pragma once

#include "app/pages/data/species-cells.h"
#include "app/pages/sheet.h"

#define UNSEEN_TYPE_SPECIES_SHEET (unseen_species_sheet_get_type())
G_DECLARE_FINAL_TYPE(UnseenSpeciesSheet, unseen_species_sheet, UNSEEN, SPECIES_SHEET, UnseenSheet)

/* Shows the names that hold @search. Keeps a reference to @input, which must have species. */
void unseen_species_sheet_show(UnseenSpeciesSheet *self, Input *input, const char *search);
/* NULL before the first input. */
const SpeciesCells *unseen_species_sheet_get_cells(UnseenSpeciesSheet *self);
void unseen_species_sheet_cancel_merge(UnseenSpeciesSheet *self);
