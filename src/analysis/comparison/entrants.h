/* The samples that take part in a comparison, and those that cannot. */
#pragma once

#include "analysis/request.h"
#include "stats/overlap.h"

typedef enum {
  EXCLUSION_NONE,
  EXCLUSION_EMPTY,
  EXCLUSION_TOO_SMALL,
  EXCLUSION_TOO_THIN, /* beside the others */
} Exclusion;

typedef struct {
  const Sample *sample; /* borrowed from the request's dataset */
  const char *title;    /* for people */
  Exclusion exclusion;
} Entrant;

/* These return an array of Entrant, in the file's order. Those that the request chooses and that have a
 * species, or the whole file if it has no samples: */
GArray *entrants_list(const Request *request, GError **error);
/* Those that can set a standard. The other chosen ones go to @left_out, unless it is NULL. */
GArray *entrants_list_sound(const Request *request, GArray *left_out, GError **error);

/* For scripts, and translated. */
const char *exclusion_id(Exclusion exclusion);
const char *exclusion_text(Exclusion exclusion);

/* Whether a species of one sample can be told to be that of another. */
gboolean entrants_share_names(const Request *request);
/* An array of JointClass, from two arrays of SpeciesCount. */
GArray *entrants_join(const GArray *first, const GArray *second);
/* The names, borrowed, of the species that @first has and @second lacks, commonest first. */
GPtrArray *entrants_list_exclusive(const Sample *first, const Sample *second);
