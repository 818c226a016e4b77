/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/names-check.h"

#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  FEWEST_SAMPLES = 2,
  FEWEST_UNHEADED_SPECIES = 5
};

#define NEARLY_ALL 0.9
#define MANY_REPEATS 0.5
#define MOST 0.6

static void warn_of_rival(Reading *reading, guint species, guint rival) {
  g_autofree char *name = reading_column_name(reading, species);
  g_autofree char *rival_name = reading_column_name(reading, rival);
  g_autofree char *reference = reading_column_reference(reading, rival);

  Notice *notice =
      notices_warn(reading->notices, "ambiguous",
                   _("The species were taken from “%s”, but could be in “%s”."), name, rival_name);
  notice_offer_reading(notice, OPTION_SPECIES_COLUMN, reference);
}

/* Of the full columns that were left out and repeat, the one with the most values; or NO_INDEX. */
static guint find_repeating_labels(const Survey *survey) {
  guint best = NO_INDEX;
  guint most_values = 1;

  FOR_COLUMNS (column, survey->reading, COLUMN_IGNORED) {
    const ColumnProfile *facts = &survey->facts[column];
    gboolean is_full = 2 * (facts->texts + facts->nonzero) > survey->n_rows && facts->not_whole == 0;
    if (!is_full || !survey_is_weighed(survey, column) || !survey_is_free(survey, column))
      continue;

    guint n_values = profile_distinct(survey->profile, column);
    if (n_values > most_values && n_values < survey->n_rows) {
      best = column;
      most_values = n_values;
    }
  }

  return best;
}

/* Counts need no names. But beside places or dates, they are hardly one for each species. */
static void warn_of_no_names(const Survey *survey) {
  Reading *reading = survey->reading;
  if (!layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) || reading_has_option(reading, OPTION_LAYOUT))
    return;

  guint labels = find_repeating_labels(survey);
  gboolean repeats = labels != NO_INDEX;
  if (!repeats)
    labels = survey_find(survey, WORD_SAMPLE, WORD_SAMPLE_COUNT);
  if (labels == NO_INDEX || survey->n_rows < FEWEST_SAMPLES)
    return;

  g_autofree char *name = reading_column_name(reading, labels);
  g_autofree char *reference = reading_column_reference(reading, labels);
  Notice *notice = notices_warn(
      reading->notices, "ambiguous",
      _("No column seems to name the species, so each row was taken as one. Check what “%s” names."), name);

  if (repeats)
    notice_offer_reading(notice, OPTION_SPECIES_COLUMN, reference);
  else
    notice_offer_reading(notice, OPTION_LAYOUT, species_columns_layout.name);
}

static guint find_empty_names(const Survey *survey) {
  for (guint column = 0; column < survey->n_columns; column++) {
    const ColumnProfile *facts = &survey->facts[column];

    if ((facts->heading.whole & WORD_SPECIES) && facts->numbers + facts->texts == 0)
      return column;
  }

  return NO_INDEX;
}

/* A table that has no species is left with its places and classes, which are few or follow one another. */
static gboolean may_be_no_species(const Survey *survey) {
  const ListColumns *list = &survey->list;
  const Layout *layout = survey->reading->layout;
  if (list->shows_names || list->repeats < MANY_REPEATS || !layout_has(layout, LAYOUT_IS_LIST))
    return FALSE;

  RowGroups names = excerpt_group_by(survey->excerpt, list->species);
  if (!layout_has(layout, LAYOUT_COUNTS_ROWS))
    return list->sample == NO_INDEX && row_groups_is_in_runs(names);

  gboolean is_headed_otherwise = (survey->columns[list->species].meaning.some & WORDS_NOT_NAMES) != 0;
  gboolean are_few = names.n_groups < FEWEST_UNHEADED_SPECIES &&
                     excerpt_share_of_texts(survey->excerpt, list->species, words_look_latin) < MOST;

  return survey->n_columns > 1 && (is_headed_otherwise || are_few);
}

/* There is no offer, since the table does not have the names. */
static void warn_of_column(Reading *reading, guint column, const char *format) {
  g_autofree char *name = reading_column_name(reading, column);

  notices_warn(reading->notices, "ambiguous", format, name);
}

void names_check(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  /* Each row of a matrix has a name of its own, whatever stands beside it. */
  const ListColumns *list = &survey->list;
  gboolean is_in_question =
      layout_has(survey->reading->layout, LAYOUT_IS_LIST) ||
      (list->repeats > 0 && survey->reading->column_roles[list->species] == COLUMN_SPECIES);

  guint empty = list->shows_names ? NO_INDEX : find_empty_names(survey);

  if (empty != NO_INDEX && layout_has(survey->reading->layout, LAYOUT_IS_LIST))
    warn_of_column(survey->reading, empty,
                   _("The column “%s” is empty, so the species cannot be told apart. Fill it in."));
  else if (reading_find_column(survey->reading, COLUMN_SPECIES, 0) == NO_INDEX)
    warn_of_no_names(survey);
  else if (list->species_rival != NO_INDEX && is_in_question)
    warn_of_rival(survey->reading, list->species, list->species_rival);
  else if (may_be_no_species(survey))
    warn_of_column(survey->reading, list->species,
                   _("The species were taken from “%s”, which may name places or classes. No other column "
                     "seems to name them."));
}

/* Whether @column calls the species of @excerpt by other names, and not by their genus or family. */
static gboolean names_species_too(const Reading *reading, const Excerpt *excerpt, guint species,
                                  guint column) {
  TokenText room;
  TokenText other_room;
  guint heading = words_meaning(reading_heading(reading, column, &room)).some;
  if (heading & (WORD_GENUS | WORD_TAXONOMY | WORD_ID | WORD_TIME | WORD_SAMPLE | WORD_COVARIATE))
    return FALSE;

  for (guint i = 0; i < excerpt->n_rows; i++) {
    const char *name = cell_table_text(reading->table, excerpt->rows[i], species, &room);
    const char *other = cell_table_text(reading->table, excerpt->rows[i], column, &other_room);
    gboolean is_genus = *other && g_str_has_prefix(name, other) && !strchr(other, ' ') && strchr(name, ' ');

    if (is_genus || g_ascii_isdigit(*other) || words_look_like_higher_taxon(other))
      return FALSE;
  }

  return excerpt_agreement(excerpt, species, column) == 1 &&
         excerpt_group_by(excerpt, column).n_groups > excerpt_group_by(excerpt, species).n_groups;
}

void names_check_blanks(Reading *reading) {
  g_return_if_fail(reading != NULL);

  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (!layout_has(reading->layout, LAYOUT_IS_LIST) || reading_count_columns(reading, COLUMN_SPECIES) != 1 ||
      reading_has_option(reading, OPTION_SPECIES_COLUMN))
    return;

  Excerpt excerpt;
  excerpt_init(&excerpt, reading, reading->table->n_rows);

  guint n_named = excerpt_group_by(&excerpt, species).n_rows;
  if (n_named >= NEARLY_ALL * excerpt.n_rows)
    return;

  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    gboolean fills_most_blanks = 2 * excerpt_group_by(&excerpt, column).n_rows > excerpt.n_rows + n_named;

    if (fills_most_blanks && names_species_too(reading, &excerpt, species, column)) {
      warn_of_rival(reading, species, column);
      return;
    }
  }
}
