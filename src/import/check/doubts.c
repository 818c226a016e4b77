/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/doubts.h"

#include "base/number-text.h"
#include "import/check/individuals-check.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  FEWEST_CLASSES_FOR_TAIL = 4
};

/* A spike is so many times the classes before it, and above them by so many Poisson deviations and more. */
#define SPIKE_RATIO 2.5
#define SPIKE_DEVIATIONS 4
#define SPIKE_MARGIN 2

/* Whether the last class is far beyond what chance adds to a flat tail. */
static gboolean ends_in_spike(const Frequencies *pooled) {
  if (pooled->n_classes < FEWEST_CLASSES_FOR_TAIL)
    return FALSE;

  const FrequencyClass *last = &pooled->classes[pooled->n_classes - 1];
  double spike = (double)last->species;
  double before = (double)(last[-1].species + last[-2].species) / 2;
  double most_by_chance = before + SPIKE_DEVIATIONS * sqrt(before) + SPIKE_MARGIN;

  return spike >= SPIKE_RATIO * before && spike >= most_by_chance;
}

static void warn_of_lumped_tail(Reading *reading, const Frequencies *pooled) {
  gboolean is_settled = pooled->open_from > 0 || reading_has_option(reading, OPTION_EXACT_LAST);
  if (!layout_has(reading->layout, LAYOUT_LISTS_CLASSES) || is_settled || !ends_in_spike(pooled))
    return;

  const FrequencyClass *last = &pooled->classes[pooled->n_classes - 1];
  Notice *notice =
      notices_warn(reading->notices, "lumped-tail",
                   _("The last class holds %1$s species, far more than those before it, so it probably "
                     "means “%2$lld or more”. Taken as exactly %2$lld, it distorts the fit."),
                   number_count(last->species).text, (long long)last->abundance);
  notice_offer_reading(notice, OPTION_OPEN_LAST, "");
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

  gboolean has_several_units = tally->sample_of_unit->len > 1;
  if (has_several_units)
    notice_offer_reading(notice, OPTION_DATA, "incidence");
  else
    notice_offer_reading(notice, OPTION_INDIVIDUALS, "");
}

/* The other reading gives fractions, and so is none, unless the last three digits are always zeros. But where
 * commas separate the cells, a point is usually a decimal one. */
static gboolean mark_may_be_decimal(const Tally *tally, const char *separator) {
  if (tally->marks_allow_decimals)
    return TRUE;

  gboolean points_group_thousands = tally->reading->table->decimal_mark == ',';
  return points_group_thousands && g_strcmp0(separator, "comma") == 0;
}

static void note_thousands(const Tally *tally, const char *separator) {
  Reading *reading = tally->reading;
  const CellTable *table = reading->table;
  if (tally->marked_row == NO_INDEX || !table->mark_is_guessed)
    return;

  TokenText room;
  const char *text = cell_table_text(table, tally->marked_row, tally->marked_column, &room);
  g_autofree char *message =
      g_strdup_printf(_("The mark in counts such as “%s” was taken to separate thousands."), text);

  if (mark_may_be_decimal(tally, separator)) {
    Notice *notice = notices_warn(reading->notices, "ambiguous", "%s", message);
    notice_offer_reading(notice, OPTION_DECIMAL, table->decimal_mark == '.' ? "comma" : "point");
  } else {
    notices_note(reading->notices, "thousands", "%s", message);
  }
}

void doubts_note_merged_names(GPtrArray *notices, const NameIndex *example, guint n_variants) {
  g_return_if_fail(example != NULL);

  if (n_variants == 0)
    return;

  Notice *notice = notices_note(notices, "merged-names",
                                ngettext("%u name was merged with one that differs only in case, "
                                         "spacing or a full stop: “%s” with “%s”.",
                                         "%u names were merged with others that differ only in case, "
                                         "spacing or a full stop, such as “%s” with “%s”.",
                                         n_variants),
                                n_variants, example->variant, example->variant_of);
  notice_offer_reading(notice, OPTION_NO_MERGE_NAMES, "");
}

static void note_merged_names(const Tally *tally) {
  guint n_variants = tally->species.n_variants + tally->samples.n_variants + tally->groups.n_variants;

  const NameIndex *example = &tally->species;
  if (example->n_variants == 0)
    example = tally->samples.n_variants > 0 ? &tally->samples : &tally->groups;

  doubts_note_merged_names(tally->reading->notices, example, n_variants);
}

static void note_repeats(const Tally *tally, const CountMatrix *matrix) {
  if (!tally->had_repeats || count_matrix_kind(matrix) != DATA_ABUNDANCE)
    return;

  Reading *reading = tally->reading;
  gboolean are_expected = layout_has(reading->layout, LAYOUT_COUNTS_ROWS) || reading->known ||
                          reading_has_option(reading, OPTION_GROUP_BY);
  if (are_expected)
    return;

  notices_note(reading->notices, "repeats", "%s",
               _("A species is listed more than once in a sample. Its counts were summed."));
}

static void note_blanks(const Tally *tally) {
  if (tally->gaps == 0)
    return;

  notices_note(tally->reading->notices, "blanks",
               ngettext("%s cell that is blank, NA or a dash was taken as “not seen”.",
                        "%s cells that are blank, NA or a dash were taken as “not seen”.", tally->gaps),
               number_count((gint64)tally->gaps).text);
}

static void note_zero_class(const Tally *tally, const Frequencies *pooled) {
  if (pooled->start == 0)
    return;

  for (guint i = 0; i < tally->classes->len; i++) {
    if (g_array_index(tally->classes, FrequencyClass, i).abundance != 0)
      continue;

    Notice *notice = notices_note(tally->reading->notices, "zero-class", "%s",
                                  _("The row for abundance 0 was set aside, because abundances start at 1."));
    notice_offer_reading(notice, OPTION_START, "0");
  }
}

void doubts_raise(const Tally *tally, const Dataset *dataset, const char *separator) {
  g_return_if_fail(tally != NULL);
  g_return_if_fail(dataset != NULL);

  const Frequencies *pooled = dataset_sample(dataset, 0)->frequencies;

  warn_of_lumped_tail(tally->reading, pooled);
  individuals_check(tally, dataset);
  warn_of_ticks(tally, pooled);

  note_thousands(tally, separator);
  note_merged_names(tally);
  note_repeats(tally, dataset->matrix);
  note_blanks(tally);
  note_zero_class(tally, pooled);
}
