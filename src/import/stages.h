/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Takes one table of cells through the stages, to a reading and its counts. */
#pragma once

#include "data/dataset.h"
#include "import/detect/propose.h"

/* A reading, and what came of it. The fields are those of an Input. */
typedef struct {
  Reading reading;
  GError *refusal;
  Dataset *dataset;
  GArray *candidates;
} Attempt;

/* @self holds a new reading and nothing else. @separator is that of the document. */
void stages_run(Attempt *self, const char *separator, Progress *progress);
/* Leaves a table that is no known export unread. */
void stages_run_if_known(Attempt *self);
/* Frees all but the candidates, which attempts share. */
void attempt_clear(Attempt *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, attempt_clear)
