/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/individuals-check.h"

#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  LARGEST_CODE = 100,
  SAMPLED_HEADINGS = 20
};

/* Presences */
enum {
  FEWEST_PRESENCES = 6,
  FEWEST_IN_CHECKLIST = 30,
  FEWEST_SPECIES_IN_RICH_SAMPLE = 4
};

/* Cover that is judged by eye, to the nearest 5% once it is above 10% */
enum {
  COVER_STEP = 5,
  LARGEST_EXACT_COVER = 10,
  FEWEST_LARGE_COVERS = 20
};

#define LEAST_ROUND_SHARE 0.75

/* Codes with gaps between them, such as 1, 3, 15, 38 and 63 */
enum {
  MOST_CODES = 16,
  FEWEST_CELLS_PER_CODE = 5,
  SMALLEST_ISOLATED_CODE = 5,
  FEWEST_CELLS_OF_ISOLATED_CODE = 3,
  FEWEST_ISOLATED_CODES = 2,
  MOST_CODES_PER_ISOLATED = 4
};

/* A short scale, such as 1 to 5 */
enum {
  LOWEST_TOP_OF_SCALE = 4,
  HIGHEST_TOP_OF_SCALE = 9,
  FEWEST_CELLS_OF_SCALE = 150,
  MOST_MISSING_BY_CHANCE = 9 /* cells above the top */
};

/* Percentages */
enum {
  FEWEST_SAMPLES_OF_100 = 3,
  ROUNDING_OF_100 = 1
};

/* The values above 0 in all the samples. */
typedef struct {
  gint64 cells_with[LARGEST_CODE + 2]; /* by value, with a 0 at each end */
  gint64 n_cells;
  gint64 largest;
  guint n_samples; /* 0 when there is only the pooled one */
  guint n_samples_of_100;
} Values;

static void add_sample(Values *self, const Frequencies *frequencies) {
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    const FrequencyClass *class = &frequencies->classes[i];
    if (class->abundance > LARGEST_CODE)
      break;

    self->cells_with[class->abundance] += class->species;
  }

  self->n_cells += frequencies->observed;
  self->largest = MAX(self->largest, frequencies_largest(frequencies));

  if (ABS(frequencies->individuals - 100) <= ROUNDING_OF_100)
    self->n_samples_of_100++;
}

static Values gather_values(const Dataset *dataset) {
  Values values = {.n_samples = dataset->samples->len - 1};

  /* The pooled sample comes first, and stands in when there is no other. */
  guint first = values.n_samples > 0 ? 1 : 0;
  for (guint i = first; i < dataset->samples->len; i++)
    add_sample(&values, dataset_sample(dataset, i)->frequencies);

  return values;
}

static gboolean look_like_presences(const Values *self, const Tally *tally) {
  if (self->largest != 1)
    return FALSE;

  /* Records that never repeat a species within a rich sample are a checklist. */
  if (layout_has(tally->reading->layout, LAYOUT_COUNTS_ROWS)) {
    gboolean are_rich = self->n_cells >= (gint64)FEWEST_SPECIES_IN_RICH_SAMPLE * self->n_samples;
    return self->n_cells >= FEWEST_IN_CHECKLIST && are_rich;
  }

  gboolean has_absent_species = (gint64)tally->species.count > self->n_cells;
  return self->n_cells >= FEWEST_PRESENCES && (self->n_samples > 0 || has_absent_species);
}

static gboolean look_rounded(const Values *self) {
  gint64 n_large = 0;
  gint64 n_round = 0;

  for (int value = LARGEST_EXACT_COVER + 1; value <= LARGEST_CODE; value++) {
    n_large += self->cells_with[value];
    if (value % COVER_STEP == 0)
      n_round += self->cells_with[value];
  }

  return n_large >= FEWEST_LARGE_COVERS && (double)n_round >= LEAST_ROUND_SHARE * (double)n_large;
}

/* Used several times, while its neighbours never are. */
static gboolean is_isolated(const Values *self, int value) {
  if (value < SMALLEST_ISOLATED_CODE || self->cells_with[value] < FEWEST_CELLS_OF_ISOLATED_CODE)
    return FALSE;

  return self->cells_with[value - 1] == 0 && self->cells_with[value + 1] == 0;
}

/* A few values used over and over, with gaps between them. */
static gboolean look_like_spaced_codes(const Values *self) {
  int n_distinct = 0;
  int n_isolated = 0;

  for (int value = 1; value <= LARGEST_CODE; value++) {
    if (self->cells_with[value] > 0)
      n_distinct++;
    if (is_isolated(self, value))
      n_isolated++;
  }

  gboolean are_reused = self->n_cells >= (gint64)FEWEST_CELLS_PER_CODE * n_distinct;
  gboolean have_gaps =
      n_isolated >= FEWEST_ISOLATED_CODES && MOST_CODES_PER_ISOLATED * n_isolated >= n_distinct;

  return n_distinct <= MOST_CODES && are_reused && have_gaps;
}

/* A few small values that do not thin out toward the top. */
static gboolean look_like_short_scale(const Values *self) {
  int top = 0;
  double sum = 0;

  for (int value = 1; value <= LARGEST_CODE; value++) {
    if (self->cells_with[value] > 0)
      top = value;
    sum += (double)self->cells_with[value] * value;
  }

  if (top < LOWEST_TOP_OF_SCALE || top > HIGHEST_TOP_OF_SCALE || self->n_cells < FEWEST_CELLS_OF_SCALE)
    return FALSE;

  /* Counts thin out no faster than a geometric law, which with this mean would put so many above the top. */
  double expected_above_top = (double)self->n_cells * pow(1 - (double)self->n_cells / sum, top);
  return expected_above_top > MOST_MISSING_BY_CHANCE;
}

static gboolean look_like_cover(const Values *self, const Reading *reading) {
  if (self->n_samples == 0 || self->largest > LARGEST_CODE || layout_has(reading->layout, LAYOUT_COUNTS_ROWS))
    return FALSE;

  return look_like_spaced_codes(self) || look_like_short_scale(self) || look_rounded(self);
}

static gboolean look_like_percentages(const Values *self) {
  return self->n_samples >= FEWEST_SAMPLES_OF_100 && self->n_samples_of_100 == self->n_samples;
}

static gboolean headings_say_quantity(const Reading *reading) {
  guint n_sampled = 0;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    Meaning meaning = words_meaning(reading_heading(reading, column, &room));
    if (!(meaning.some & WORD_QUANTITY))
      return FALSE;

    n_sampled++;
    if (n_sampled == SAMPLED_HEADINGS)
      break;
  }

  return n_sampled > 0;
}

/* A sentence, or NULL. */
static const char *why_not_individuals(const Tally *tally, const Dataset *dataset) {
  if (headings_say_quantity(tally->reading))
    return _("The heading of the counts speaks of cover, biomass, density or a percentage.");

  Values values = gather_values(dataset);

  if (look_like_presences(&values, tally))
    return _("Every value is 0 or 1, which looks like presence and absence.");

  if (look_like_cover(&values, tally->reading))
    return _("The table uses only a few different values, which look like cover codes or classes.");

  if (look_like_percentages(&values))
    return _("Every sample adds up to 100, which looks like percentages.");

  return NULL;
}

void individuals_check(const Tally *tally, const Dataset *dataset) {
  g_return_if_fail(tally != NULL);
  g_return_if_fail(dataset != NULL);

  Reading *reading = tally->reading;
  if (layout_has(reading->layout, LAYOUT_LISTS_CLASSES) || dataset->kind == DATA_INCIDENCE)
    return;

  gboolean has_warned = notices_find(reading->notices, "not-individuals") != NULL;
  if (has_warned || reading_wants_abundance(reading))
    return;

  const char *reason = why_not_individuals(tally, dataset);
  if (reason)
    reading_warn_not_individuals(reading, reason);
}
