/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/doubts.h"

#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  LARGEST_CODE = 100,
  SAMPLED_HEADINGS = 20
};

static void check_lumped_tail(Reading *reading, const Frequencies *pooled) {
  if (!layout_has(reading->layout, LAYOUT_LISTS_CLASSES) || pooled->open_from > 0 || pooled->n_classes < 4 ||
      reading_has_option(reading, OPTION_EXACT_LAST))
    return;
  const FrequencyClass *last = &pooled->classes[pooled->n_classes - 1];
  double before = (double)(last[-1].species + last[-2].species) / 2, spike = (double)last->species;
  /* Far beyond what chance adds to a flat tail. */
  if (spike < 2.5 * before || spike < before + 4 * sqrt(before) + 2)
    return;
  notice_offer_reading(
      notices_warn(reading->notices, "lumped-tail",
                   _("The last class holds %1$'lld species, far more than those before it, so it probably "
                     "means “%2$lld or more”. Taken as exactly %2$lld, it distorts the fit."),
                   (long long)last->species, (long long)last->abundance),
      OPTION_OPEN_LAST, "");
}

/* Cover is judged by eye, to the nearest 5%. */
static gboolean look_rounded(const gint64 *cells) {
  gint64 large = 0, round = 0;
  for (int value = 11; value <= LARGEST_CODE; value++) {
    large += cells[value];
    round += value % 5 == 0 ? cells[value] : 0;
  }
  return large >= 20 && 4 * round >= 3 * large;
}

/* Codes are a few values used over and over, with gaps between them or no thinning out toward the top. */
static gboolean look_like_codes(const gint64 *cells, gint64 n_cells) {
  int distinct = 0, isolated = 0, top = 0;
  double sum = 0;
  for (int value = 1; value <= LARGEST_CODE; value++) {
    distinct += cells[value] > 0;
    isolated += cells[value] >= 3 && cells[value - 1] == 0 && cells[value + 1] == 0 && value > 4;
    top = cells[value] > 0 ? value : top;
    sum += (double)cells[value] * value;
  }
  if (distinct <= 16 && n_cells >= (gint64)5 * distinct && isolated >= 2 && 4 * isolated >= distinct)
    return TRUE;
  if (top < 4 || top > 9 || n_cells < 150)
    return FALSE;
  /* Counts thin out no faster than a geometric law, which with this mean would put so many above the top. */
  return (double)n_cells * pow(1 - (double)n_cells / sum, top) > 9;
}

static gboolean heading_says_quantity(const Reading *reading) {
  guint columns = 0, quantities = 0;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    Meaning meaning = words_meaning(reading_heading(reading, column, &room));
    quantities += (meaning.some & WORD_QUANTITY) != 0;
    if (++columns == SAMPLED_HEADINGS)
      break;
  }
  return columns > 0 && quantities == columns;
}

static const char *why_not_individuals(const Tally *tally, const Dataset *dataset) {
  const Reading *reading = tally->reading;
  gint64 cells[LARGEST_CODE + 2] = {0}, n_cells = 0, largest = 0;
  guint first = dataset->samples->len > 1, percentages = 0;
  for (guint i = first; i < dataset->samples->len; i++) {
    const Frequencies *frequencies = dataset_sample(dataset, i)->frequencies;
    for (gsize j = 0; j < frequencies->n_classes && frequencies->classes[j].abundance <= LARGEST_CODE; j++)
      cells[frequencies->classes[j].abundance] += frequencies->classes[j].species;
    n_cells += frequencies->observed;
    largest = MAX(largest, frequencies_largest(frequencies));
    percentages += frequencies->individuals >= 99 && frequencies->individuals <= 101;
  }
  if (heading_says_quantity(reading))
    return _("The heading of the counts speaks of cover, biomass, density or a percentage.");
  /* Records that never repeat a species within a rich sample are a checklist. */
  gboolean could_be_presences =
      layout_has(reading->layout, LAYOUT_COUNTS_ROWS)
          ? first && n_cells >= 30 && n_cells >= (gint64)4 * (dataset->samples->len - 1)
          : n_cells >= 6 && (first || (gint64)tally->species.count > n_cells);
  if (largest == 1 && could_be_presences)
    return _("Every value is 0 or 1, which looks like presence and absence.");
  if (first && largest <= LARGEST_CODE && !layout_has(reading->layout, LAYOUT_COUNTS_ROWS) &&
      (look_like_codes(cells, n_cells) || look_rounded(cells)))
    return _("The table uses only a few different values, which look like cover codes or classes.");
  if (percentages >= 3 && percentages + 1 == dataset->samples->len)
    return _("Every sample adds up to 100, which looks like percentages.");
  return NULL;
}

static void check_individuals(const Tally *tally, const Dataset *dataset) {
  Reading *reading = tally->reading;
  if (layout_has(reading->layout, LAYOUT_LISTS_CLASSES) || dataset->kind == DATA_INCIDENCE ||
      reading_wants_abundance(reading) || notices_find(reading->notices, "not-individuals"))
    return;
  const char *reason = why_not_individuals(tally, dataset);
  if (reason)
    reading_warn_not_individuals(reading, reason);
}

static void note_spelling(const Tally *tally, const char *separator) {
  Reading *reading = tally->reading;
  if (tally->marked_row == NO_INDEX || !reading->table->mark_is_guessed)
    return;
  TokenText room;
  const char *text = cell_table_text(reading->table, tally->marked_row, tally->marked_column, &room);
  g_autofree char *message =
      g_strdup_printf(_("The mark in counts such as “%s” was taken to separate thousands."), text);
  /* The other reading gives fractions, and so is none, unless the last three digits are always zeros. But
   * where commas separate the cells, a point is usually a decimal one. */
  if (tally->marks_allow_decimals ||
      (reading->table->decimal_mark == ',' && g_strcmp0(separator, "comma") == 0))
    notice_offer_reading(notices_warn(reading->notices, "ambiguous", "%s", message), OPTION_DECIMAL,
                         reading->table->decimal_mark == '.' ? "comma" : "point");
  else
    notices_note(reading->notices, "thousands", "%s", message);
}

static void note_merges(const Tally *tally, const CountMatrix *matrix) {
  Reading *reading = tally->reading;
  const NameIndex *merged = tally->species.n_variants > 0 ? &tally->species : &tally->samples;
  guint variants = tally->species.n_variants + tally->samples.n_variants;
  if (variants > 0)
    notice_offer_reading(notices_note(reading->notices, "merged-names",
                                      ngettext("%u name was merged with one that differs only in case, "
                                               "spacing or a full stop: “%s” with “%s”.",
                                               "%u names were merged with others that differ only in case, "
                                               "spacing or a full stop, such as “%s” "
                                               "with “%s”.",
                                               variants),
                                      variants, merged->variant, merged->variant_of),
                         OPTION_NO_MERGE_NAMES, "");
  if (tally->had_repeats && count_matrix_kind(matrix) == DATA_ABUNDANCE &&
      !layout_has(reading->layout, LAYOUT_COUNTS_ROWS) && !reading->known &&
      !reading_has_option(reading, OPTION_GROUP_BY))
    notices_note(reading->notices, "repeats", "%s",
                 _("A species is listed more than once in a sample. Its counts were summed."));
}

static void warn_of_ticks(const Tally *tally, const Frequencies *pooled) {
  if (tally->n_ticks == 0 || pooled->kind == DATA_INCIDENCE || reading_wants_abundance(tally->reading))
    return;
  Notice *notice =
      notices_warn(tally->reading->notices, "presence-marks",
                   ngettext("%u mark such as X says that a species was present, and was counted as one "
                            "individual. That can make a false singleton, and raise the estimate.",
                            "%u marks such as X say that a species was present, and were counted as one "
                            "individual each. That can make false singletons, and raise the estimate.",
                            tally->n_ticks),
                   tally->n_ticks);
  if (tally->sample_of_unit->len > 1)
    notice_offer_reading(notice, OPTION_DATA, "incidence");
  else
    notice_offer_reading(notice, OPTION_INDIVIDUALS, "");
}

void doubts_raise(const Tally *tally, const Dataset *dataset, const char *separator) {
  Reading *reading = tally->reading;
  const Frequencies *pooled = dataset_sample(dataset, 0)->frequencies;
  check_lumped_tail(reading, pooled);
  check_individuals(tally, dataset);
  warn_of_ticks(tally, pooled);
  note_spelling(tally, separator);
  note_merges(tally, dataset->matrix);
  if (tally->gaps > 0)
    notices_note(reading->notices, "blanks",
                 ngettext("%'llu cell that is blank, NA or a dash was taken as “not seen”.",
                          "%'llu cells that are blank, NA or a dash were taken as “not seen”.", tally->gaps),
                 (unsigned long long)tally->gaps);
  for (guint i = 0; i < tally->classes->len && pooled->start > 0; i++)
    if (g_array_index(tally->classes, FrequencyClass, i).abundance == 0)
      notice_offer_reading(
          notices_note(reading->notices, "zero-class", "%s",
                       _("The row for abundance 0 was set aside, because abundances start at 1.")),
          OPTION_START, "0");
}
