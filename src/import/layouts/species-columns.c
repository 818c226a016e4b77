/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Samples in rows and species in columns, as vegan and mothur have them. */
#include "import/detect/name-columns.h"
#include "import/detect/totals.h"
#include "import/layouts/matrix-edges.h"
#include "import/layouts/matrix.h"
#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

static const RoleRule rule_beside_fractions = {
    "beside-fractions", N_("the values stand among fractions, at one end of the species")};
static const RoleRule rule_describes_samples = {
    "describes-samples", N_("the heading describes the samples, and names no species")};
static const RoleRule rule_later_level = {"later-level", N_("only the first clustering level is read")};

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, FALSE);
}

/* Such as "utm_e", with a value in every row. */
static gboolean is_headed_as_measurement(const Survey *survey, guint position) {
  guint column = survey_candidate(survey, position);
  TokenText room;

  return (survey->columns[column].meaning.first & WORD_COVARIATE) &&
         survey->facts[column].nonzero == survey->n_rows &&
         !words_look_binomial(reading_heading(survey->reading, column, &room));
}

/* Whether the headings agree that the species are the candidates @from up to @to: their neighbours are headed
 * as measurements, and so is any other column of whole numbers. */
static gboolean headings_confirm(const Survey *survey, guint from, guint to) {
  for (guint i = 0; i < survey->candidates->len; i++) {
    gboolean is_left_out = i < from || i >= to;
    gboolean is_neighbour = i + 1 == from || i == to;
    gboolean is_whole = survey->facts[survey_candidate(survey, i)].not_whole == 0;

    if (is_left_out && (is_neighbour || is_whole) && !is_headed_as_measurement(survey, i))
      return FALSE;
  }

  return TRUE;
}

/* Measurements of the sites stand in a block before or after the species, whatever they are called. */
static void set_aside_measurements(Survey *survey) {
  Reading *reading = survey->reading;
  guint count = survey->candidates->len, from = 0, to = count, edge = count / 3;
  for (guint i = 0; i < edge; i++) {
    from = profile_is_fractional(survey->profile, survey_candidate(survey, i)) ? i + 1 : from;
    to = profile_is_fractional(survey->profile, survey_candidate(survey, count - 1 - i)) ? count - 1 - i : to;
  }
  for (guint i = from; i < to; i++)
    if (survey->facts[survey_candidate(survey, i)].not_whole > 0)
      return;
  if (to - from == count)
    return;
  while (from > 0 && from < edge && is_headed_as_measurement(survey, from))
    from++;
  while (to < count && count - to < edge && is_headed_as_measurement(survey, to - 1))
    to--;
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  gboolean drops_whole_numbers = FALSE;
  for (guint i = 0; i < count; i++) {
    guint column = survey_candidate(survey, i);
    flags[column] = survey->facts[column].not_whole == 0;
    if (i < from || i >= to) {
      roles_set_column(reading, column, COLUMN_IGNORED, &rule_beside_fractions);
      drops_whole_numbers |= flags[column];
    }
  }
  if (drops_whole_numbers && headings_confirm(survey, from, to))
    return;
  g_autofree char *first = reading_column_name(reading, survey_candidate(survey, from)),
                  *last = reading_column_name(reading, survey_candidate(survey, to - 1));
  g_autofree char *whole = selection_spell_columns(reading, flags);
  Notice *notice = notices_warn(reading->notices, "ambiguous",
                                _("The species were taken to be the columns from “%s” to “%s”. The numbers "
                                  "beside them include fractions, so they were left out as measurements."),
                                first, last);
  notice_offer_reading(notice, drops_whole_numbers ? OPTION_COUNT_COLUMNS : OPTION_LAYOUT,
                       drops_whole_numbers ? whole : "species-rows");
}

/* "Water depth" and the like, at either end of the species. */
static void set_aside_described(Survey *survey) {
  for (int at_end = 0; at_end < 2; at_end++)
    while (survey->candidates->len > 2) {
      TokenText room;
      guint position = at_end ? survey->candidates->len - 1 : 0, column = survey_candidate(survey, position);
      const char *heading = reading_heading(survey->reading, column, &room);
      gboolean describes = (survey->columns[column].meaning.last &
                            (WORD_COVARIATE | WORD_QUANTITY | WORD_TIME | WORD_SAMPLE)) ||
                           words_name_a_setting(heading);
      if (!describes || words_look_binomial(heading))
        break;
      roles_set_column(survey->reading, column, COLUMN_IGNORED, &rule_describes_samples);
      g_array_remove_index(survey->candidates, position);
    }
}

/* mothur writes every sample once for each clustering level. */
static void keep_first_level(Survey *survey, guint samples) {
  Reading *reading = survey->reading;
  guint level = survey_find(survey, WORD_LEVEL, 0);
  if (level == NO_INDEX || samples == NO_INDEX || level == samples ||
      profile_distinct(survey->profile, level) < 2 ||
      profile_distinct(survey->profile, level) * profile_distinct(survey->profile, samples) != survey->n_rows)
    return;
  Token first = cell_table_token(reading->table, reading_find_data_row(reading, 0), level);
  g_autofree guint8 *kept = g_new0(guint8, reading->table->n_rows);
  for (guint row = 0; row < reading->table->n_rows; row++) {
    kept[row] =
        reading->row_roles[row] != ROW_HEADER &&
        (reading->row_roles[row] != ROW_DATA || cell_table_token(reading->table, row, level) == first);
    if (reading->row_roles[row] == ROW_DATA && !kept[row])
      roles_set_row(reading, row, ROW_IGNORED, &rule_later_level);
  }
  TokenText room;
  g_autofree char *lines = selection_spell_rows(reading, kept);
  notice_offer_reading(
      notices_warn(reading->notices, "ambiguous",
                   _("The samples are listed at several clustering levels. Only the first, “%s”, was read."),
                   cell_table_token_text(reading->table, first, &room)),
      OPTION_IGNORE_ROWS, lines);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  guint samples = survey->chosen_sample != NO_INDEX ? survey->chosen_sample
                                                    : name_columns_row_labels(survey, WORD_SAMPLE);
  name_columns_mark_sample(survey, samples);
  if (!matrix_mark_counts(survey))
    return reading_refuse_without_counts(reading, error);
  for (guint i = 0; i < survey->candidates->len && !survey->counts_are_chosen; i++) {
    guint column = survey_candidate(survey, i), meaning = survey->columns[column].meaning.whole;
    TokenText room;
    if ((meaning & (WORD_SPECIES_COUNT | WORD_QUANTITY | WORD_COUNT)) &&
        strlen(reading_heading(reading, column, &room)) > 3 && survey->candidates->len > 2)
      roles_set_column(reading, column, COLUMN_IGNORED, &rule_describes_samples);
  }
  if (!survey->counts_are_chosen) {
    set_aside_described(survey);
    set_aside_measurements(survey);
    matrix_edges_set_aside(survey, FALSE);
  }
  keep_first_level(survey, samples);
  totals_mark_rows(reading);
  matrix_set_aside_second_header(survey, samples, FALSE);
  return TRUE;
}

/* Rows of one name make one sample only where the user said what names the samples. */
static guint add_unit_of_row(Tally *tally, guint row) {
  row_keys_move_to(&tally->keys, row);

  const char *name = row_keys_sample_name(&tally->keys);
  gboolean may_share_sample = *name && reading_has_option(tally->reading, OPTION_SAMPLE_COLUMN);
  guint sample;
  guint unit;

  if (may_share_sample && name_index_find(&tally->samples, name, &sample))
    unit = tally_add_unit(tally, name, sample);
  else
    unit = tally_add_distinct_unit(tally, name);

  tally_keep_keys(tally);
  tally_place_row(tally, row, unit);

  return unit;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  if (!tally_check_room(tally, TALLY_ROWS_ARE_UNITS, error))
    return FALSE;
  g_autofree guint *species_of_column = g_new(guint, reading->table->n_columns);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    species_of_column[column] = tally_named_species(tally, reading_heading(reading, column, &room));
  }

  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(TallyRow));
  FOR_DATA_ROWS (row, reading) {
    TallyRow entry = {.row = row, .index = add_unit_of_row(tally, row)};
    g_array_append_val(entries, entry);
  }

  tally_expect_table(tally);
  return tally_add_rows(tally, entries, TALLY_ROWS_ARE_UNITS, species_of_column, error);
}

const Layout species_columns_layout = {
    .name = "species-columns",
    .title = N_("Samples in rows, species in columns"),
    .traits = LAYOUT_SPECIES_IN_COLUMNS | LAYOUT_SPREADS_SPECIES,
    .with_species_column = "species-rows",
    .judge = judge,
    .assign = assign,
    .collect = collect,
};
