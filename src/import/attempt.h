/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One try at reading a table, and what came of it. */
#pragma once

#include "base/progress.h"
#include "data/dataset.h"
#include "import/reading/reading.h"

typedef struct {
  const char *separator; /* that of the document, or NULL */
  Progress *progress;    /* or NULL */

  /* These become the fields of an Input. */
  Reading reading;
  GError *refusal;
  Dataset *dataset;
  GArray *candidates;
} Attempt;

/* Frees all but the candidates, which attempts share. */
static inline void attempt_clear(Attempt *self) {
  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_error(&self->refusal);
  reading_clear(&self->reading);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, attempt_clear)
