/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which columns were taken as species, counts and samples. */
#pragma once

#include "import/input.h"

enum {
  TAKEN_EXAMPLES = 3
};

typedef enum {
  TAKEN_SPECIES,
  TAKEN_ABUNDANCES,
  TAKEN_COUNTS,
  TAKEN_SAMPLES,
  N_TAKEN
} TakenPart;

typedef struct {
  guint n_columns;       /* 0 when the table has no such part */
  gboolean is_in_header; /* the names are the headings of these columns */
  char *columns;         /* as flags take them, such as "2,5-9" */
  GPtrArray *headings;   /* the first few */
  GPtrArray *examples;   /* the first few names of species or samples */
} Taken;

/* @input must have samples. */
void taken_init(Taken *self, const Input *input, TakenPart part);
void taken_clear(Taken *self);
/* Each in quotes. */
char *taken_list_examples(const Taken *self);

/* A sentence on each part. */
char *taken_describe(const Input *input);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Taken, taken_clear)
