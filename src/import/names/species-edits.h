/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user's edits of the species, as two options.
 *
 * --species-name holds rules such as "Rana arvals=Rana arvalis", joined by semicolons and followed in order.
 * A new name that another species has merges the two. --ignore-species is a list as in name-pattern.h, of
 * names as read or as mended. A backslash makes the next character plain. */
#pragma once

#include "import/names/species-map.h"
#include "import/reading/reading-options.h"

gboolean species_edits_accept_names(const char *rules);
/* Says in @notices what was done, and warns of each edit that names no species. @map is NULL for a table that
 * lists none. */
void species_edits_apply(SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices);

/* These change @options. @name is a name as it was read. */
void species_edits_leave_out(ReadingOptions *options, const char *name);
/* If a pattern left @species out, the others that it fits are listed in its place. */
void species_edits_put_back(ReadingOptions *options, const SpeciesMap *map, guint species);
/* A @new_name that is NULL, blank or @name itself takes the edit back. */
void species_edits_rename(ReadingOptions *options, const char *name, const char *new_name);
