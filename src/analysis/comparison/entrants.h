/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples that take part in a comparison, and those that cannot. */
#pragma once

#include "analysis/comparison/basis.h"
#include "analysis/comparison/pooling.h"
#include "analysis/comparison/replication.h"
#include "stats/diversity/overlap.h"

enum {
  /* A sample with fewer is too small. */
  FEWEST_COMPARED_INDIVIDUALS = 10,
  FEWEST_COMPARED_UNITS = 3
};

typedef enum {
  EXCLUSION_NONE,
  EXCLUSION_EMPTY,
  EXCLUSION_TOO_SMALL,
  EXCLUSION_TOO_THIN, /* beside the others */
} Exclusion;

typedef struct {
  const Sample *sample;           /* borrowed from the pooling's dataset */
  const char *title;              /* for people */
  const Frequencies *frequencies; /* what is compared: the sample's own, or the presences in its units */
  Exclusion exclusion;
} Entrant;

/* The chosen samples on one basis, in the file's order. */
typedef struct {
  Pooling *pooling;
  Replication *replication; /* NULL when the units, or the individuals, are taken as independent */

  BasisChoice choice;
  GArray *entrants;     /* of Entrant: those that can set a standard, of which there is at least one */
  GArray *left_out;     /* of Entrant: the others */
  GPtrArray *presences; /* owns the Frequencies that were made from counts */
} Lineup;

Lineup *lineup_new(const Request *request, GError **error);
void lineup_free(Lineup *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lineup, lineup_free)

/* An array of Entrant, as they were read and in the file's order: those that are chosen and that
 * have a species, or the whole file if it has no samples. It borrows from the pooling's dataset. */
GArray *entrants_list(const Pooling *pooling, GError **error);

/* For scripts, and translated. */
const char *exclusion_id(Exclusion exclusion);
const char *exclusion_text(Exclusion exclusion);

/* Whether a species of one sample can be told to be that of another. */
gboolean entrants_share_names(const Request *request);
/* For each of the @entrants, an array of SpeciesCount. */
GPtrArray *entrants_list_species(const GArray *entrants);
/* An array of JointClass, from two of those. */
GArray *entrants_join(const GArray *first, const GArray *second);
/* The names, borrowed, of the species that @first has and @second lacks, commonest first. */
GPtrArray *entrants_list_exclusive(const Sample *first, const Sample *second);
