/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Simulation studies of the estimator under a known truth. To add one: a file here, and a row in parts.c. */
#pragma once

#include "analysis/result-table.h"
#include "analysis/settings.h"
#include "base/job.h"

typedef struct {
  const char *name;
  const ConvexPmf *pmf;
  const Frequencies *community; /* when the truth is a file's sample; otherwise NULL */
} StudyTruth;

/* One model at one size. */
typedef struct {
  StudyTruth truth;
  gint64 size;
  gint64 replications;
  guint64 seed; /* of this cell alone, so that it is the same whatever else is run */
  const Settings *settings;
} StudyCell;

typedef struct {
  const char *name;
  const ColumnSpec *columns; /* the first two are the model and the size */

  /* These stand in where the user chooses none. */
  const char *models; /* separated by spaces; NULL for a study that needs a file */
  StudySizes sizes;
  gint64 replications;

  /* Adds the cell's rows. NULL for a study that has a recipe of its own. */
  gboolean (*run)(const StudyCell *cell, ResultTable *table, Job job, GError **error);
  gboolean resamples_communities; /* given a file, it draws from its counts and not from their fit */
  StudySizes unit_sizes;          /* in place of the sizes, for incidence data; none if those will do */
} Study;

extern const Study knots_study;
extern const Study convergence_study;
extern const Study coverage_study;
extern const Study forecast_study;

/* Random numbers for one sample, past which a study would take hours. */
#define STUDY_MOST_COST 2e7

/* @settings, with the study's own sizes and replications where none are chosen. */
Settings study_settings(const Study *self, const Settings *settings, gboolean is_incidence);
/* A @truth with no pmf stands for the study's own models. */
ResultTable *study_run(const Study *self, StudyTruth truth, const Settings *settings, Job job,
                       GError **error);
/* Starts a row. */
void study_put_cell(ResultTable *table, const StudyCell *cell);
