/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One response on its way through the models: what the files that report on its terms share. */
#pragma once

#include "analysis/effects/effects.h"
#include "analysis/effects/model.h"

typedef struct {
  const Effects *effects;
  Job job;

  GArray *measured; /* of Observation: every sample that has the response */
  GArray *modelled; /* those of them whose levels have replicates */

  Coding codings[MOST_TERMS];
  Model *additive;    /* NULL when no term can be tested */
  Model *interacting; /* NULL when the interaction cannot */
} Fitting;

static inline gboolean fitting_has_term(const Fitting *self, guint term) {
  return self->additive && self->codings[term].width > 0;
}
