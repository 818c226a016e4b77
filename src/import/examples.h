/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The example files that are built into both programs. */
#pragma once

#include "import/cells/source.h"

typedef struct {
  const char *name;
  const char *title;       /* untranslated */
  const char *description; /* untranslated */
  const char *noun;        /* what it counts, untranslated; NULL for species */
} Example;

enum {
  N_EXAMPLES = 5
};

extern const Example examples[N_EXAMPLES];

/* NULL when there is no such example. */
Source *example_open(const char *name);
/* NULL for species, and when there is no such example. @name may be NULL. */
const char *example_noun(const char *name);
