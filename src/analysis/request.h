/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What to analyse, and how: a sample of a dataset or a model, with settings. */
#pragma once

#include "analysis/settings.h"
#include "data/dataset.h"

enum {
  MAX_OVERLAID = 6
};

typedef struct {
  Dataset *dataset; /* or NULL */
  /* How the dataset was read, or NULL. It travels with the findings, so that they can be described and
   * repeated once another file is open. Only the layers above the importer look inside this atomic box. */
  struct Input *input;
  void (*unref_input)(struct Input *input);

  guint sample;
  guint overlaid[MAX_OVERLAID]; /* the samples of the accumulation curves */
  guint n_overlaid;             /* 0 for the curve of @sample */
  char *only;                   /* the samples to compare, as a list of patterns; NULL for all */

  char *model;          /* stands in for the dataset when set */
  gboolean hides_zeros; /* a sample drawn from the model is one of abundances */

  gboolean explains_reading; /* its JSON says why the file was read so */
  Settings settings;
} Request;

void request_clear(Request *self);
/* @self starts zeroed or cleared. */
void request_copy(Request *self, const Request *other);
/* The aspects in which they differ. */
guint request_differences(const Request *self, const Request *other);

/* The one chosen, or NULL when the request is not about a dataset. */
const Sample *request_sample(const Request *self);
gboolean request_is_incidence(const Request *self);
/* "trees.csv: Plot 1", or the model. */
char *request_describe(const Request *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)
