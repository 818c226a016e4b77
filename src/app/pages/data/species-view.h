/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The list of the species as read, under its search. */
#pragma once

#include "import/input.h"

#include <adwaita.h>

#define UNSEEN_TYPE_SPECIES_VIEW (unseen_species_view_get_type())
G_DECLARE_FINAL_TYPE(UnseenSpeciesView, unseen_species_view, UNSEEN, SPECIES_VIEW, GtkBox)

/* Keeps a reference to @input, which must have species. */
void unseen_species_view_show(UnseenSpeciesView *self, Input *input);
void unseen_species_view_finish_typing(UnseenSpeciesView *self);
