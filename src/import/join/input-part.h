/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One of the sheets or files that are read together. Each is read on its own, as an Input. */
#pragma once

#include "import/input.h"

/* Beside NAME_OF_SHEETS, the attribute that says where a unit is from. */
#define NAME_OF_FILES "file"
/* The attribute that gives a sample the name that it has in its part. */
#define NAME_WITHIN_PART "name"

typedef enum {
  USE_COUNTED,
  USE_EMPTY, /* it has the form of the others and only zeros, so nothing was found there */
  USE_STOPS, /* it cannot be joined, and nothing is counted until it is mended or left out */

  /* The rest are left out. */
  USE_IGNORED,     /* by --ignore-sheets */
  USE_DESCRIBES,   /* it is the --sample-sheet */
  USE_FILTERED,    /* no row of it passes --where */
  USE_NO_COUNTS,   /* such as notes */
  USE_OTHER_THING, /* numbers, but of no species that the others have */
  USE_REFUSED,     /* it is unlike the others, and could not be read */
  USE_SUMMARY,
  USE_CHECKLIST
} PartUse;

/* About a part that is counted. */
typedef enum {
  PART_DOUBT_NONE,
  PART_DOUBT_SHARES_NOTHING,
  PART_DOUBT_LISTS_ALL, /* every species of the others, under headings unlike theirs */
  PART_DOUBT_IS_COPY
} PartDoubt;

typedef struct {
  char *name;  /* no other part has it */
  char *file;  /* its name in a bundle, or NULL */
  char *sheet; /* NULL for a whole file */
  Input *input;
  PartUse use;
  PartDoubt doubt;
  gboolean is_kept;        /* by --keep-sheets */
  gboolean has_only_names; /* and would be refused alone */
  gboolean lacks_columns;  /* some that a flag names, and was read without those */
} InputPart;

void input_part_free(InputPart *self);

static inline InputPart *input_part_at(const GPtrArray *parts, guint index) {
  return parts->pdata[index];
}

static inline gboolean input_part_is_joined(const InputPart *self) {
  return self->use == USE_COUNTED || self->use == USE_EMPTY;
}

/* For a message: the whole name of a file, and otherwise the part's own. */
const char *input_part_title(const InputPart *self);
/* @message, after the title. */
char *input_part_say(const InputPart *self, const char *message);
/* A translated phrase such as "left out", or NULL for a part that is joined. */
const char *input_part_describe_use(const InputPart *self);
/* Whether its species have names, by which those of other parts can be matched. */
gboolean input_part_names_species(const InputPart *self);
/* Whether each of its counts is a number of sampling units. */
gboolean input_part_has_frequencies(const InputPart *self);

/* Sets @error to say which @parts there are in place of @name, and returns FALSE. */
gboolean parts_refuse_name(const GPtrArray *parts, const char *name, GError **error);
