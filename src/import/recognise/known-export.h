/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What is known of one tool's export. Those with a header are rows of formats.c; each of the others is a
 * file. */
#pragma once

#include "import/names/taxon-name.h"
#include "import/tally/tally.h"

enum {
  MOST_ROW_TESTS = 3
};

/* A test is passed over when the file lacks its column, or leaves it blank. Give one of the two lists. */
typedef struct {
  const char *heading;
  const char *keeps;     /* terms: a row with any other value fails */
  const char *drops;     /* terms: a row with one of them fails */
  gboolean shows_search; /* a row that fails still shows that its sample was searched */
} RowTest;

/* Headings and values are lists of terms: see terms.h. */
struct KnownExport {
  const char *name;
  const Layout *layout;

  const char *needs;   /* the headings that tell it, separated by commas */
  const char *species; /* must be filled. "a+b" joins those of them that the file has, if it has the first. */
  const char *written_species; /* the name as recorded, where @species is blank for a higher taxon */
  const char *counts;          /* with none, a row is one individual */
  const char *sample;
  const char *individual; /* must be filled. Rows that agree in it count once. */
  const char *sequence;   /* tells the clones, where @species only numbers them */
  RowTest tests[MOST_ROW_TESTS];

  NameStyle names;             /* how its names show their ranks, if they do */
  gboolean has_separate_lists; /* whose species cannot be matched from one sample to another */
  gboolean has_free_names;     /* typed by people, and so open to slips */

  /* Gives the roles that need more than a heading, once the species have theirs. */
  void (*finish)(Reading *reading);
  /* Leaves out or names the rows that need more than a test, once the tests are done. */
  void (*select)(Reading *reading);
  /* A last condition, which changes nothing. */
  gboolean (*fits)(const Reading *reading);

  /* For a file with no header, in place of the headings: returns whether it is one, and gives the roles. */
  gboolean (*claim)(Reading *reading);
  /* In place of the layout's own. */
  CollectFunc collect;
  /* For incidence frequencies: the sampling units behind each unit of the tally, as an array of gint64. */
  GArray *(*unit_sizes)(const Reading *reading);
};
