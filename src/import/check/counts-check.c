/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/counts-check.h"

#include "base/number-text.h"
#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

enum {
  FEWEST_ROWS = 6,
  FEWEST_IN_MATRIX = 3,
  TELLING_REPEATS = 5,
};

#define MANY_ZEROS 0.1

/* A matrix may have been read as a list. Returns whether it warned. */
static gboolean warn_of_matrix(const Survey *survey) {
  const ListColumns *list = &survey->list;
  Reading *reading = survey->reading;
  gboolean is_sure = list->shows_names && (list->counts_are_told || (list->lists_often && list->are_uneven));
  if (is_sure || survey->counts_are_chosen || list->n_sparse + 1 < FEWEST_IN_MATRIX)
    return FALSE;

  Notice *notice =
      notices_warn(reading->notices, "ambiguous", "%s",
                   _("Several columns were left out, but look like counts of species or samples."));
  notice_offer_reading(notice, OPTION_LAYOUT,
                       list->shows_names ? species_rows_layout.name : species_columns_layout.name);

  return TRUE;
}

static void warn_of_rival(const Survey *survey) {
  Reading *reading = survey->reading;
  g_autofree char *name = reading_column_name(reading, survey->list.counts);
  g_autofree char *rival_name = reading_column_name(reading, survey->list.counts_rival);
  g_autofree char *reference = reading_column_reference(reading, survey->list.counts_rival);

  Notice *notice =
      notices_warn(reading->notices, "ambiguous", _("The counts were taken from “%s”, but could be in “%s”."),
                   name, rival_name);
  notice_offer_reading(notice, OPTION_COUNT_COLUMNS, reference);
}

/* Records with no repeat in any visit, where individuals would have several, say only what was present. */
static void warn_of_checklist(const Survey *survey) {
  const ListColumns *list = &survey->list;
  Reading *reading = survey->reading;
  gboolean is_settled = reading_wants_abundance(reading) || reading_wants_incidence(reading) ||
                        notices_find(reading->notices, "incidence") ||
                        notices_find(reading->notices, "not-individuals");
  if (is_settled || !list->lists_once || list->chance_repeats < TELLING_REPEATS)
    return;

  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  for (guint i = 0; i < list->n_design; i++)
    flags[list->design[i]] = TRUE;

  g_autofree char *columns = selection_spell_columns(reading, flags);
  Notice *notice =
      notices_warn(reading->notices, "not-individuals", "%s",
                   _("Each row was counted as one individual, but species hardly ever repeat in one "
                     "place and visit. The rows may only say which species were present."));
  notice_offer_reading(notice, OPTION_SAMPLE_COLUMN, columns);
}

/* With no names, a 0 stands for no species that was looked for. */
static void warn_of_zeros(const Survey *survey) {
  Reading *reading = survey->reading;
  gboolean are_headed = reading->header != NO_INDEX && reading_count_columns(reading, COLUMN_COUNTS) > 1;
  if (are_headed || reading_find_column(reading, COLUMN_SPECIES, 0) != NO_INDEX)
    return;
  if (reading_has_option(reading, OPTION_START) || reading_wants_abundance(reading) ||
      reading_wants_incidence(reading))
    return;

  guint n_values = 0;
  guint n_zeros = 0;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    n_values += survey->facts[column].numbers;
    n_zeros += survey->facts[column].numbers - survey->facts[column].nonzero;
  }

  if (n_zeros < FEWEST_ROWS || n_zeros < MANY_ZEROS * n_values)
    return;

  Notice *notice = notices_warn(reading->notices, "ambiguous",
                                _("Of the %1$s values, %2$s are 0. They were left out, as species that were "
                                  "not seen, but may be counts that start at 0."),
                                number_count(n_values).text, number_count(n_zeros).text);
  notice_offer_reading(notice, OPTION_START, "0");
}

/* @counts may be NO_INDEX. */
static void check_list(const Survey *survey, guint counts) {
  gboolean has_warned = warn_of_matrix(survey);
  gboolean is_bare = survey->list.species == NO_INDEX && reading_has_option(survey->reading, OPTION_LAYOUT);

  if (!has_warned && counts == survey->list.counts && survey->list.counts_rival != NO_INDEX && !is_bare)
    warn_of_rival(survey);
  if (counts == NO_INDEX)
    warn_of_checklist(survey);
}

void counts_check(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  const Reading *reading = survey->reading;
  if (layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return;

  if (layout_has(reading->layout, LAYOUT_IS_LIST) && reading_count_columns(reading, COLUMN_COUNTS) <= 1)
    check_list(survey, reading_find_column(reading, COLUMN_COUNTS, 0));

  if (layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES))
    warn_of_zeros(survey);
}
