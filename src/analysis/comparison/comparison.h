/* Samples side by side at equal coverage or size, and the difference of each pair. */
#pragma once

#include "analysis/comparison/entrants.h"
#include "base/job.h"

enum {

  /* Past this, pairs are made only on request. */
  MOST_PAIRED_SAMPLES = 30,
  /* From this many units, a sample's individuals are taken as pseudo-replicates. */
  FEWEST_RESAMPLED_UNITS = 5
};

/* An undefined number is NAN. */
typedef struct {
  double value, lower, upper;
} Bounded;

typedef struct {
  Entrant entrant;
  double size, coverage; /* at the standard */
  Bounded orders[N_HILL_ORDERS];
} ComparedSample;

typedef enum {
  RESAMPLED_INDIVIDUALS,
  RESAMPLED_UNITS,
  RESAMPLED_DETECTIONS, /* units, for each species on its own */
} Resampled;

typedef struct {
  Bounded difference; /* the first less the second */
  double p_value, p_adjusted;
} Contrast;

typedef struct {
  guint first, second; /* rows */
  Resampled resampled;
  Contrast orders[N_HILL_ORDERS];
  Overlap overlap;
} ComparedPair;

/* Immutable, and shared between threads by reference. */
typedef struct {
  Dataset *dataset;
  Standard standard;
  double level;
  gint64 resamples;
  gboolean has_overlap;
  GArray *rows;     /* of ComparedSample */
  GArray *pairs;    /* of ComparedPair */
  GArray *left_out; /* of Entrant */
  GPtrArray *warnings;
} Comparison;

static inline ComparedSample *comparison_row(const Comparison *self, guint index) {
  return &g_array_index(self->rows, ComparedSample, index);
}

static inline ComparedPair *comparison_pair(const Comparison *self, guint index) {
  return &g_array_index(self->pairs, ComparedPair, index);
}

static inline gboolean comparison_is_clear(const Comparison *self, const ComparedPair *pair, int q) {
  return pair->orders[q].p_adjusted < 1 - self->level;
}

/* Also NULL, with no error, when cancelled. */
Comparison *comparison_new(const Request *request, Job job, GError **error);

void comparison_unref(Comparison *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Comparison, comparison_unref)
