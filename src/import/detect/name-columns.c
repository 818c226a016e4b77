/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/name-columns.h"

#include "import/cells/marks.h"
#include "import/detect/rules.h"
#include "import/detect/totals.h"
#include "import/reading/roles.h"
#include "import/recognise/export-rules.h"

#include <glib/gi18n.h>

static const RoleRule rule_species_by_heading = {"species-by-heading", N_("the heading names species")};
static const RoleRule rule_species_by_names = {"species-by-names",
                                               N_("the values look like the names of species")};
static const RoleRule rule_species_by_default = {"species-by-default",
                                                 N_("no other column looks more like species")};
static const RoleRule rule_genus = {"genus", N_("the genus completes the epithets beside it")};
static const RoleRule rule_samples_by_heading = {"samples-by-heading", N_("the heading names samples")};
static const RoleRule rule_samples_by_content = {"samples-by-content",
                                                 N_("the values divide the rows as samples would")};
static const RoleRule rule_counts_by_heading = {"counts-by-heading", N_("the heading names counts")};
static const RoleRule rule_counts_by_content = {"counts-by-content", N_("the values look like counts")};

#define DESCRIBES_OTHERWISE (WORD_TAXONOMY | WORD_COVARIATE | WORD_TIME | WORD_STATUS | WORD_LEVEL)

static double distinct_share(const Survey *survey, guint column) {
  return (double)profile_distinct(survey->profile, column) / survey->n_rows;
}

guint name_columns_row_labels(const Survey *survey, guint preferred_kinds) {
  guint first_count = survey->candidates->len > 0 ? survey_candidate(survey, 0) : 0, best = NO_INDEX;
  double best_rating = 0;
  for (guint column = 0; column < survey->n_columns; column++) {
    guint whole = survey->columns[column].meaning.whole;
    gboolean is_text = profile_is_text(survey->profile, column);
    if (!survey_is_weighed(survey, column) || !survey_is_free(survey, column) ||
        (!is_text && (column >= first_count || (whole & DESCRIBES_OTHERWISE))))
      continue;
    gboolean names_sheets = column == 0 && reading_is_of_sheets(survey->reading);
    const Clue clues[] = {
        {"varied", 4, distinct_share(survey, column)},
        {"headed", 2, (whole & preferred_kinds) && !(whole & WORD_GENUS) && !names_sheets},
        {"before-counts", 1, column < first_count},
        {"text", 0.5, is_text},
    };
    double rating = CLUES_ADD_UP(clues);
    if (rating > best_rating) {
      best = column;
      best_rating = rating;
    }
  }
  return best;
}

static const RoleRule *rule_of_species(const Survey *survey, guint column) {
  if (survey->columns[column].meaning.some & WORD_SPECIES)
    return &rule_species_by_heading;
  gboolean shows_names = column == survey->list.species && survey->list.shows_names;
  return shows_names ? &rule_species_by_names : &rule_species_by_default;
}

void name_columns_mark_species(Survey *survey, guint species) {
  if (species == NO_INDEX)
    return;
  guint genus = species == survey->list.species ? survey->list.genus : NO_INDEX;
  if (genus != NO_INDEX)
    roles_set_column(survey->reading, genus, COLUMN_SPECIES, &rule_genus);
  roles_set_column(survey->reading, species, COLUMN_SPECIES, rule_of_species(survey, species));
  for (guint column = 0; survey->chosen_species && column < survey->n_columns; column++)
    if (survey->chosen_species[column])
      roles_set_column(survey->reading, column, COLUMN_SPECIES, &rule_chosen_by_user);
}

void name_columns_mark_sample(Survey *survey, guint column) {
  if (column == NO_INDEX)
    return;
  gboolean is_named = (survey->facts[column].heading.some & WORD_SAMPLE) != 0;
  roles_set_column(survey->reading, column, COLUMN_SAMPLE,
                   is_named ? &rule_samples_by_heading : &rule_samples_by_content);

  for (guint other = 0; other < survey->n_columns; other++) {
    if (survey->reading->column_choices[other] == COLUMN_SAMPLE)
      roles_set_column(survey->reading, other, COLUMN_SAMPLE, &rule_chosen_by_user);
  }
}

void name_columns_mark_counts(Survey *survey, guint column) {
  if (column == NO_INDEX)
    return;
  gboolean is_named = (survey->facts[column].heading.some & (WORD_COUNT | WORD_TOTAL)) != 0;
  roles_set_column(survey->reading, column, COLUMN_COUNTS,
                   is_named ? &rule_counts_by_heading : &rule_counts_by_content);
}

/* Darwin Core's, or one such as "Present" that was not taken for the counts. */
static guint find_status(const Survey *survey, guint counts) {
  static const char *const headings[] = {"present", "presence", "incidence", "occurrence", "detected", NULL};
  guint status = survey_find(survey, WORD_STATUS, 0);
  for (const char *const *heading = headings; *heading && status == NO_INDEX && counts == NO_INDEX; heading++)
    status = reading_find_heading(survey->reading, *heading);
  return status == NO_INDEX || survey->columns[status].is_excluded ? NO_INDEX : status;
}

static gboolean says_absent(const Reading *reading, guint row) {
  if (reading->status_column == NO_INDEX)
    return FALSE;
  TokenText room;
  const char *text = cell_table_text(reading->table, row, reading->status_column, &room);
  return g_str_equal(text, "0") || marks_say_absent(text);
}

void name_columns_mark_list(Survey *survey, guint species, guint counts, guint sample) {
  Reading *reading = survey->reading;
  reading->status_column = find_status(survey, counts);
  name_columns_mark_species(survey, species);
  name_columns_mark_counts(survey, counts);
  for (guint i = 0; i < survey->candidates->len && survey->counts_are_chosen; i++)
    name_columns_mark_counts(survey, survey_candidate(survey, i));
  name_columns_mark_sample(survey, sample);
  FOR_DATA_ROWS (row, reading) {
    if (says_absent(reading, row))
      roles_set_row(reading, row, ROW_IGNORED, &rule_absent);
  }

  totals_mark_rows(reading);
}
