/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a name shows of its rank. */
#pragma once

#include <glib.h>

typedef enum {
  NAMES_OPAQUE,  /* nothing: “Carabus sp. 2” is a morphospecies */
  NAMES_LATIN,   /* “Parus major newtoni Pražák, 1894”, “Larus sp.”, “Aythya marila/affinis” */
  NAMES_ENGLISH, /* eBird's: “Dark-eyed Junco (Oregon)”, “gull sp.”, “Greater/Lesser Scaup” */
} NameStyle;

typedef enum {
  RANK_UNKNOWN,
  RANK_HIGHER,
  RANK_HYBRID,
  RANK_SPECIES,
  RANK_LOWER
} Rank;

Rank taxon_name_rank(const char *name, NameStyle style);
/* Leaves only the name of the species, without subgenus, subspecies or author. Other names stay as they are.
 */
void taxon_name_cut_to_species(GString *name, NameStyle style);
