/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which columns would name the species and the samples, and hold the counts, if the table is a list.
 *
 * Each column is weighed for each part by a table of clues. Its values give most of the weight, and its
 * heading can tip a balance. A column that weighs 0 is as likely to have the part as not. */
#pragma once

#include "import/detect/excerpt.h"

/* Two weights that are nearer than this leave a doubt. */
#define CLOSE_WEIGHTS 2.0
#define NO_WEIGHT (-100.0)

enum {
  TELLING_LIST_ROWS = 12, /* from which the values show in full whether they are counts */
  MOST_DESIGN_COLUMNS = 8
};

/* Each column is NO_INDEX where there is none. */
typedef struct {
  guint species;
  guint genus;          /* completes the epithets of @species */
  guint species_rival;  /* could as well be the species, and groups the rows otherwise */
  gboolean shows_names; /* the heading or the values of @species say that they are species */
  gboolean are_uneven;  /* some species have many rows and others few */
  double repeats;       /* the share of the rows whose species stood on an earlier row */

  guint sample;
  gboolean sample_is_place; /* and no date, sex or the like, which only keeps the rows of a species apart */
  guint design[MOST_DESIGN_COLUMNS]; /* together they tell the place and the time */
  guint n_design;
  gboolean lists_once;   /* no species is twice in one place and time */
  gboolean lists_often;  /* many are, as when rows are individuals */
  double chance_repeats; /* the pairs of rows that would share species, place and time by chance */

  guint counts;
  double counts_weight;
  gboolean counts_are_told; /* by their heading, or by other columns that add up to them */
  guint counts_rival;       /* could as well be the counts */
  guint n_like_counts;      /* other columns that could be counts too, as those of a matrix are */
  guint n_sparse; /* other columns that have the zeros of a matrix, and no heading to explain them */
  gboolean is_mostly_sparse; /* those are half of the table */
} ListColumns;

typedef struct Survey Survey;

/* Each fills in its paragraph of the survey's list, and needs the earlier ones. */
void list_species_find(Survey *survey);
void list_samples_find(Survey *survey);
void list_counts_find(Survey *survey);
