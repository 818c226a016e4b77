/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Decides from a finished reading whether its data are incidences, and in how many sampling units. */
#pragma once

#include "import/tally/tally.h"

typedef enum {
  INCIDENCE_NONE,
  INCIDENCE_PRESENCES,   /* each unit of the table is a sampling unit */
  INCIDENCE_FREQUENCIES, /* each count is a number of sampling units */
} IncidenceForm;

typedef struct {
  IncidenceForm form;
  gint64 units;  /* T of the pooled sample */
  GArray *sizes; /* of gint64: T of each unit of the table, under a row of unit counts; or NULL */
} Incidence;

/* Fails on options that contradict each other. */
gboolean incidence_check_options(const Reading *reading, GError **error);
/* Before the matrix is made: adds the empty units that --units counts and the table does not list. */
void incidence_add_empty_units(Tally *tally);

/* @self starts as zeros. Leaves a note of what it decided. @matrix is NULL for a frequency table. */
gboolean incidence_decide(Incidence *self, const Tally *tally, const CountMatrix *matrix, GError **error);
void incidence_clear(Incidence *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Incidence, incidence_clear)
