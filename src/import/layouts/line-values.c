/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/line-values.h"

#include "import/cells/marks.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
  MOST_CROSSINGS = 400, /* of more, the first and the last are looked at */
  FEWEST_CROSSINGS = 3,
  TELLING_CROSSINGS = 6,
  MANY_CROSSINGS = 12,
  SMALL_COUNT = 3,
  ZEROS_OF_DENSITY = 7, /* one crossing in so many */

  /* Ratios. The means of species, and of samples, rise by smaller steps than a leap. */
  LEAP = 4,
  GREAT_LEAP = 40,
  NARROW_RANGE = 3,
  STEADY_RATIO = 6
};

#define NEARLY_ALL 0.85
#define AGREEMENT 0.3 /* a correlation */

typedef struct {
  double *counts; /* at each crossing */
  guint length;
  guint nonzero, zeros, fractions, words;
  double smallest, largest; /* above zero */
  double mean;
  double dispersion; /* the variance over the mean: about 1 for counts by chance, and more for patchy ones */
} Facts;

/* What the lines that plainly hold counts are like. */
typedef struct {
  gboolean are_samples;
  const Facts *lines;
  guint n_lines, n_ordered, n_with_small, n_with_gaps, n_with_zeros, n_sparse_fractional;
  double mean, largest; /* the greatest of any */
  double patchiness;    /* how fast the dispersion grows with the mean */
} Norm;

/* As opposed to a mark of presence, or a mistyped number. */
static gboolean is_word(const CellTable *table, Token token) {
  if (cell_table_token_value(table, token).kind != CELL_TEXT)
    return FALSE;

  TokenText room;
  const char *text = cell_table_token_text(table, token, &room);

  return !g_ascii_isdigit(*text) && !marks_say_present(text, MARKS_SIGNS | MARKS_COVER);
}

static void read_line(Facts *facts, const Axis *axis, guint line, const GArray *crossings) {
  const CellTable *table = axis->reading->table;
  guint length = facts->length;
  double squares = 0;

  for (guint i = 0; i < length; i++) {
    Token token = axis_token(axis, line, g_array_index(crossings, guint, i));
    CellValue value = cell_table_token_value(table, token);
    gboolean is_fraction = value.kind == CELL_FRACTION || value.kind == CELL_NEGATIVE;
    double count = (double)value.count;

    facts->counts[i] = count;
    facts->nonzero += count > 0 || is_fraction;
    facts->zeros += count == 0 && value.kind == CELL_COUNT;
    facts->fractions += is_fraction;
    facts->words += is_word(table, token);
    facts->largest = MAX(facts->largest, count);
    facts->mean += count / length;
    squares += count * count;

    if (count > 0 && (facts->smallest == 0 || count < facts->smallest))
      facts->smallest = count;
  }

  if (facts->mean > 0 && length > 1)
    facts->dispersion = (squares / facts->mean - length * facts->mean) / (length - 1);
}

static gboolean is_whole(const Facts *facts) {
  return facts->mean > 0 && 4 * (facts->fractions + facts->words) < facts->length;
}

static gboolean is_dense(const Facts *facts) {
  return 2 * facts->nonzero >= facts->length;
}

/* Whether it never falls, stands in runs, or numbers the crossings, perhaps afresh in each block. */
static gboolean has_order(const Facts *facts) {
  guint falls = 0;
  guint repeats = 0;
  guint steps = 0;
  guint restarts = 0;

  for (guint i = 1; i < facts->length; i++) {
    double count = facts->counts[i];
    double before = facts->counts[i - 1];

    falls += count < before;
    repeats += count == before && count > SMALL_COUNT;
    steps += count == before + 1;
    restarts += count == 1 && before > 1;
  }

  gboolean is_numbering =
      steps >= restarts && steps + restarts >= NEARLY_ALL * (facts->length - 1) && facts->zeros == 0;
  return is_dense(facts) && facts->mean >= 1 && (falls == 0 || 2 * repeats >= facts->length || is_numbering);
}

/* Whether it gives the counts of the line before it again, in hundredths of their sum. */
static gboolean gives_percentages(const Facts *facts, const Facts *before) {
  double sum = before->mean * before->length;

  for (guint i = 0; i < facts->length; i++) {
    if (fabs(facts->counts[i] * sum - 100 * before->counts[i]) > sum / 2)
      return FALSE;
  }

  return facts->nonzero >= 2 && sum > 0 && facts->mean != before->mean;
}

/* Where the counts spell out their zeros, a few gaps are missing measurements. */
static gboolean has_absences(const Facts *facts, const Norm *norm) {
  gboolean zeros_are_spelt = 2 * norm->n_with_zeros > norm->n_with_gaps;

  return zeros_are_spelt ? facts->zeros > 0 || !is_dense(facts) : facts->nonzero < facts->length;
}

/* Lines with zeros set the scale. One with small counts may stretch it, as a dominant species does. */
static void find_scale(Norm *norm, const Facts *lines) {
  double most = SMALL_COUNT;
  double least = G_MAXDOUBLE;

  for (const Facts *facts = lines; facts < lines + norm->n_lines; facts++) {
    if (is_whole(facts))
      least = MIN(least, facts->mean);
    if (is_whole(facts) && has_absences(facts, norm))
      most = MAX(most, facts->mean);
  }

  most = MAX(most, least);
  norm->mean = most;
  for (const Facts *facts = lines; facts < lines + norm->n_lines; facts++) {
    if (is_whole(facts) && facts->mean <= (facts->smallest <= SMALL_COUNT ? 2 * LEAP * most : most)) {
      norm->mean = MAX(norm->mean, facts->mean);
      norm->largest = MAX(norm->largest, facts->largest);
    }
  }
}

static Norm find_norm(const Facts *lines, guint n_lines, gboolean are_samples) {
  Norm norm = {.are_samples = are_samples, .lines = lines, .n_lines = n_lines};
  double dispersions = 0;
  double means = 1;

  for (const Facts *facts = lines; facts < lines + n_lines; facts++) {
    gboolean has_small = facts->smallest <= SMALL_COUNT;

    norm.n_ordered += has_order(facts);
    norm.n_sparse_fractional += facts->fractions > 1 && !is_dense(facts);
    if (!is_whole(facts) || (facts->zeros == 0 && !has_small && is_dense(facts)))
      continue;

    norm.n_with_small += has_small;
    norm.n_with_zeros += facts->zeros > 0;
    dispersions += MAX(facts->dispersion - 1, 0);
    means += facts->mean;
    norm.n_with_gaps += facts->nonzero < facts->length;
  }

  norm.patchiness = dispersions / means;
  find_scale(&norm, lines);

  return norm;
}

/* A few fractions or one word are slips, and sparse fractions are cover or biomass. */
static gboolean is_no_count(const Facts *facts, const Norm *norm) {
  gboolean others_are_whole = norm->n_with_small > 4 * norm->n_sparse_fractional &&
                              (norm->n_with_gaps > 0 || 2 * norm->n_with_small > norm->n_lines);
  gboolean is_wordy =
      facts->words > facts->nonzero + facts->zeros && (facts->words >= 2 || norm->n_with_zeros > 0);
  gboolean is_fractional =
      facts->fractions >= 2 && (facts->zeros == 0 || 2 * facts->fractions > facts->nonzero);

  return others_are_whole && (is_fractional || is_wordy);
}

static gboolean counts_from_one(const Facts *facts) {
  return facts->smallest == 1 && llround(2 * facts->mean) == facts->length + 1 &&
         facts->largest == facts->length;
}

/* Whether its order is one that chance would not give, and that most other lines lack. */
static gboolean is_designed(const Facts *facts, const Norm *norm, gboolean is_full) {
  gboolean order_is_rare = norm->largest > 1 && 2 * norm->n_ordered <= norm->n_lines + 1;
  if (!order_is_rare || !has_order(facts))
    return FALSE;
  if (!is_full)
    return facts->length >= MANY_CROSSINGS && norm->n_lines > 2;

  gboolean is_constant = facts->smallest == facts->largest && facts->largest > 1;

  return facts->length > FEWEST_CROSSINGS || is_constant || counts_from_one(facts);
}

static void compare_as_species(LineValues *values, const Facts *facts, const Norm *norm) {
  double expected_dispersion = 1 + facts->mean * MIN(norm->patchiness, 1);
  gboolean is_narrow =
      values->is_full && facts->smallest > SMALL_COUNT && facts->largest <= NARROW_RANGE * facts->smallest;

  values->is_steady = is_narrow && facts->length >= FEWEST_CROSSINGS &&
                      STEADY_RATIO * facts->dispersion < expected_dispersion;
  values->could_be_counts = !is_narrow;
}

/* A sample has rare species and common ones. */
static void compare_as_sample(LineValues *values, const Facts *facts, const Norm *norm) {
  double expected_dispersion = 1 + 2 * facts->mean * norm->patchiness;
  gboolean is_telling = is_dense(facts) && is_whole(facts) && facts->length >= TELLING_CROSSINGS;

  values->is_steady = is_telling && values->is_even && STEADY_RATIO * facts->dispersion < expected_dispersion;
  values->lacks_rare = is_telling && facts->smallest > SMALL_COUNT && 2 * norm->n_with_small >= norm->n_lines;
  values->could_be_counts = !values->lacks_rare && !(values->is_full && values->is_even);
}

/* The commonest species may be far above the rare ones, but others stand between. */
static int count_leaps(const Facts *facts, const Norm *norm) {
  if (facts->mean > GREAT_LEAP * norm->mean)
    return 2;

  for (const Facts *other = norm->lines; other < norm->lines + norm->n_lines && !norm->are_samples; other++) {
    if (is_whole(other) && other->mean < facts->mean && LEAP * other->mean > facts->mean)
      return 0;
  }

  return facts->mean > LEAP * norm->mean;
}

static LineValues compare_line(const Facts *facts, const Facts *before, const Norm *norm) {
  LineValues values = {
      .is_no_count = is_no_count(facts, norm) || (before && gives_percentages(facts, before)),
      .has_slip = facts->fractions > 0,
      .is_often_zero = facts->fractions > 0 && ZEROS_OF_DENSITY * facts->zeros > facts->length,
      .is_empty = facts->nonzero + facts->words == 0,
      .is_dense = is_dense(facts),
      .is_full = !has_absences(facts, norm) && (norm->n_with_gaps > 0 || norm->are_samples),
      .is_even = is_dense(facts) && facts->largest > 1 && facts->dispersion < facts->mean,
  };

  if (norm->are_samples)
    compare_as_sample(&values, facts, norm);
  else
    compare_as_species(&values, facts, norm);

  gboolean has_scale = (norm->are_samples && facts->length >= TELLING_CROSSINGS) ||
                       (norm->n_with_gaps > 0 && norm->n_lines > FEWEST_CROSSINGS);
  if (has_scale && values.is_full && facts->mean > norm->largest)
    values.excess = count_leaps(facts, norm);

  gboolean has_design = is_designed(facts, norm, values.is_full);
  gboolean is_numbering = facts->length > FEWEST_CROSSINGS && counts_from_one(facts);

  values.is_ordered = has_design && is_whole(facts) && (facts->length >= TELLING_CROSSINGS || is_numbering);
  values.could_be_counts &= !values.is_no_count && values.excess == 0 && !has_design && facts->length > 1;

  return values;
}

/* A species that is common in one sample tends to be so in the others. A trait has no such bond. */
static void find_agreement(LineValues *values, const Facts *lines, guint n_lines) {
  guint length = lines->length;
  g_autofree double *sums = g_new0(double, length);
  g_autofree double *own = g_new(double, length);
  g_autofree double *others = g_new(double, length);

  for (const Facts *facts = lines; facts < lines + n_lines; facts++) {
    for (guint i = 0; i < length && is_whole(facts); i++)
      sums[i] += sqrt(facts->counts[i] / facts->mean);
  }

  for (guint line = 0; line < n_lines; line++) {
    if (!is_whole(&lines[line]))
      continue;

    for (guint i = 0; i < length; i++) {
      own[i] = sqrt(lines[line].counts[i] / lines[line].mean);
      others[i] = sums[i] - own[i];
    }

    values[line].agrees = gsl_stats_correlation(own, 1, others, 1, length) > AGREEMENT;
  }
}

LineValues *line_values_compare(const Axis *axis, const GArray *lines, gboolean are_samples) {
  g_autoptr(GArray) crossings = axis_list_crossings(axis);
  axis_keep_ends(crossings, MOST_CROSSINGS);

  guint length = crossings->len;
  LineValues *values = g_new0(LineValues, lines->len);
  if (length == 0)
    return values;

  g_autofree double *counts = g_new0(double, (gsize)lines->len *length);
  g_autofree Facts *facts = g_new0(Facts, lines->len);

  for (guint i = 0; i < lines->len; i++) {
    facts[i] = (Facts){.counts = counts + (gsize)i * length, .length = length};
    read_line(&facts[i], axis, g_array_index(lines, guint, i), crossings);
  }

  Norm norm = find_norm(facts, lines->len, are_samples);
  for (guint i = 0; i < lines->len; i++)
    values[i] = compare_line(&facts[i], i > 0 && are_samples ? &facts[i - 1] : NULL, &norm);

  if (are_samples)
    find_agreement(values, facts, lines->len);

  return values;
}
