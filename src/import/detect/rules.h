/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The two kinds of table by which the importer decides. Each row has a name for scripts, and a reason for
 * people. */
#pragma once

#include <glib.h>

/* The one scale on which layouts are scored. */
enum {
  SCORE_NONE = 0,        /* the layout cannot be right */
  SCORE_PLAUSIBLE = 40,  /* from here on, it may stand in for a better one that fails */
  SCORE_CERTAIN = 100,   /* no other layout is a rival */
  SCORE_CLOSE_CALL = 15, /* two scores nearer than this are rivals */
};

/* Of a table of rules, the first that applies gives the score. */
typedef struct {
  const char *name;
  int score;
  gboolean applies;
  const char *reason; /* untranslated */
} Rule;

/* Of a table of clues, all add up, each as its weight times its strength. */
typedef struct {
  const char *name;
  double weight;
  double strength;    /* TRUE, FALSE or a share */
  const char *reason; /* untranslated; NULL if it is never shown */
} Clue;

typedef struct {
  double score;
  Rule rule; /* with no name when none applied */
  Clue clue; /* what speaks most for or against this way round of a table; or one with no name */
} Verdict;

Verdict rules_apply(const Rule *rules, gsize count);
double clues_add_up(const Clue *clues, gsize count);
/* The one that adds most in the direction of @sign, or one with no name. */
Clue clues_strongest(const Clue *clues, gsize count, double sign);

#define RULES_APPLY(table) rules_apply(table, G_N_ELEMENTS(table))
#define CLUES_ADD_UP(table) clues_add_up(table, G_N_ELEMENTS(table))
