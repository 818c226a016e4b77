#include "stats/pmf-sample.h"

#include <math.h>

/* The classes from…to − 1, whose heights start at @height and change by @slope. */
typedef struct {
  gint64 from, to;
  double height, slope;
} Ramp;

static double ramp_mass(Ramp ramp) {
  double length = (double)(ramp.to - ramp.from);
  return length * (ramp.height + ramp.slope * (length - 1) / 2);
}

static Ramp ramp_part(Ramp ramp, gint64 from, gint64 to) {
  return (Ramp){from, to, ramp.height + ramp.slope * (double)(from - ramp.from), ramp.slope};
}

/* The segment that starts at node @j, without the classes where a localized fit dips below zero. */
static Ramp positive_ramp(const ConvexPmf *pmf, gsize j) {
  const PmfNode *left = &pmf->nodes[j];
  if (j + 1 == pmf->n_nodes)
    return (Ramp){left->at, left->at + 1, MAX(left->height, 0), 0};
  Ramp ramp = {left->at, left[1].at, left->height,
               (left[1].height - left->height) / (double)(left[1].at - left->at)};
  if (left->height >= 0 && left[1].height >= 0)
    return ramp;
  if (left->height <= 0 && left[1].height <= 0)
    return ramp_part(ramp, ramp.from, ramp.from);
  gint64 crossing = MIN(ramp.from + (gint64)ceil(-ramp.height / ramp.slope), ramp.to);
  return ramp.slope < 0 ? ramp_part(ramp, ramp.from, crossing) : ramp_part(ramp, crossing, ramp.to);
}

static gint64 draw_one(Ramp ramp, Random *random) {
  double mass = random_uniform(random) * ramp_mass(ramp), initial = ramp.height - ramp.slope / 2;
  double offset = 2 * mass / (initial + sqrt(MAX(initial * initial + 2 * ramp.slope * mass, 0)));
  return ramp.from + (gint64)MIN(offset > 0 ? offset : 0, (double)(ramp.to - ramp.from - 1));
}

enum {
  BUFFERED_CLASSES = 256
};

/* Appending to a GArray one class at a time would cost as much as drawing it. */
typedef struct {
  Random *random;
  GArray *classes;
  FrequencyClass buffer[BUFFERED_CLASSES];
  guint n_buffered;
} Drawing;

static void flush(Drawing *self) {
  g_array_append_vals(self->classes, self->buffer, self->n_buffered);
  self->n_buffered = 0;
}

static inline void add_class(Drawing *self, gint64 abundance, gint64 count) {
  self->buffer[self->n_buffered] = (FrequencyClass){abundance, count};
  self->n_buffered += count > 0;
  if (self->n_buffered == BUFFERED_CLASSES)
    flush(self);
}

/* NOLINTNEXTLINE(misc-no-recursion): each call halves the range. */
static void scatter(Drawing *self, Ramp ramp, gint64 count) {
  while (count > 1 && ramp.to - ramp.from > 1) {
    gint64 middle = ramp.from + (ramp.to - ramp.from) / 2;
    Ramp lower = ramp_part(ramp, ramp.from, middle);
    gint64 in_lower = random_binomial(self->random, count, ramp_mass(lower) / ramp_mass(ramp));
    if (middle - ramp.from == 1)
      add_class(self, ramp.from, in_lower);
    else if (in_lower)
      scatter(self, lower, in_lower);
    count -= in_lower;
    ramp = ramp_part(ramp, middle, ramp.to);
  }
  add_class(self, ramp.to - ramp.from > 1 && count > 0 ? draw_one(ramp, self->random) : ramp.from, count);
}

void pmf_sample(const ConvexPmf *pmf, gint64 size, Random *random, GArray *classes) {
  g_assert(size >= 0);
  g_assert(g_array_get_element_size(classes) == sizeof(FrequencyClass));
  gsize n_ramps = pmf->bounded ? pmf->n_nodes : pmf->n_nodes - 1;
  double remaining = 0;
  for (gsize j = 0; j < n_ramps; j++)
    remaining += ramp_mass(positive_ramp(pmf, j));
  if (pmf->bounded)
    remaining = MAX(remaining, pmf->mass);
  Drawing drawing;
  drawing.random = random;
  drawing.classes = g_array_set_size(classes, 0);
  drawing.n_buffered = 0;
  for (gsize j = 0; j < n_ramps && size > 0; j++) {
    Ramp ramp = positive_ramp(pmf, j);
    double mass = ramp_mass(ramp);
    if (mass <= 0)
      continue;
    gboolean takes_rest = remaining <= mass || (!pmf->bounded && j + 1 == n_ramps);
    gint64 count = takes_rest ? size : random_binomial(random, size, mass / remaining);
    scatter(&drawing, ramp, count);
    size -= count;
    remaining -= mass;
  }
  add_class(&drawing, convex_pmf_last(pmf) + 1, size);
  flush(&drawing);
}

double pmf_sample_max_classes(const ConvexPmf *pmf, double size) {
  g_assert(size >= 0);
  double classes = 0;
  for (gsize j = 0; j < pmf->n_nodes; j++) {
    Ramp ramp = positive_ramp(pmf, j);
    classes += fmin((double)(ramp.to - ramp.from), size * ramp_mass(ramp) / pmf->mass);
  }
  return classes;
}
