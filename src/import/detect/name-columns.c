/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/name-columns.h"

#include "base/platform.h"
#include "import/detect/rules.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_counts_by_shares = {"counts-by-shares",
                                               N_("another column gives the same values as proportions")};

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
static const RoleRule rule_counts_by_content = {
    "counts-by-content", N_("the values are numbers, and nothing says that they measure something else")};

/* Names stand near an edge of a wide table. */
enum {
  EDGE_COLUMNS = 64
};

enum {
  MANY_COLUMNS = 4
};

/* How well a column would do as the one column of counts. */
typedef enum {
  COUNTS_UNFIT,
  COUNTS_UNEXPLAINED,
  COUNTS_HINTED,
  COUNTS_NAMED_AS_FREQUENCY,
  COUNTS_NAMED
} CountsFit;

/* The hints from which a column is taken for species although a word speaks against it. */
#define STRONG_HINTS 3
/* Of names that are scientific, or sequences. */
#define TELLING_SHARE 0.3
#define DESCRIBES_OTHERWISE (WORD_TAXONOMY | WORD_COVARIATE | WORD_TIME | WORD_STATUS | WORD_LEVEL)

static guint next_near_edge(const Survey *survey, guint column) {
  return column + 1 == EDGE_COLUMNS && survey->n_columns > 2 * EDGE_COLUMNS ? survey->n_columns - EDGE_COLUMNS
                                                                            : column + 1;
}

static double filled_share(const Survey *survey, guint column) {
  return (double)(survey->facts[column].numbers + survey->facts[column].texts) / survey->n_rows;
}

static double distinct_share(const Survey *survey, guint column) {
  return (double)profile_distinct(survey->profile, column) / survey->n_rows;
}

static gboolean repeats_often(const Survey *survey, guint column) {
  return filled_share(survey, column) > 0.5 &&
         distinct_share(survey, column) <= 0.8 * filled_share(survey, column) &&
         profile_distinct(survey->profile, column) > 2;
}

static double weigh_species_heading(const Survey *survey, guint column) {
  guint heading = survey->columns[column].meaning.whole;
  gboolean is_text = profile_is_text(survey->profile, column), is_genus = (heading & WORD_GENUS) != 0;
  /* An OTU ID that differs on every row is finer than the taxonomy beside it. */
  gboolean is_key = (heading & WORD_ID || column == 0) && !is_genus && distinct_share(survey, column) == 1;
  const Clue clues[] = {
      {"headed-species", 10, !is_genus, NULL},
      {"headed-genus", 5, is_genus, NULL},
      {"key", 3, is_key, NULL},
      {"headed-scientific", 2, (heading & WORD_SCIENTIFIC) != 0, NULL},
      {"filled", 2, filled_share(survey, column), NULL},
      {"text", 0.5, is_text, NULL},
      {"scientific-names", 0.5, is_text ? profile_binomial_share(survey->profile, column) : 0, NULL},
  };
  return CLUES_ADD_UP(clues);
}

/* The meaning of the first word of its first value. */
static guint first_word(const Survey *survey, guint column) {
  TokenText room;
  guint row = reading_find_data_row(survey->profile->reading, 0);
  return words_meaning(cell_table_text(survey->reading->table, row, column, &room)).first;
}

static double weigh_species_hints(const Survey *survey, guint column) {
  guint heading = survey->columns[column].meaning.some;
  const Clue clues[] = {
      {"scientific-names", 6, profile_binomial_share(survey->profile, column), NULL},
      {"sequences", 6, profile_sequence_share(survey->profile, column), NULL},
      {"species-in-heading", 3, (heading & WORD_SPECIES) != 0, NULL},
      {"species-in-values", 2, (first_word(survey, column) & WORD_SPECIES) != 0, NULL},
      {"name-in-heading", 1, (heading & WORD_NAME) != 0, NULL},
  };
  return CLUES_ADD_UP(clues);
}

static double weigh_as_species(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  if (meaning.whole & WORD_SPECIES)
    return weigh_species_heading(survey, column);
  if (!profile_is_text(survey->profile, column) ||
      (meaning.whole & (WORD_SAMPLE | WORD_COVARIATE | WORD_TIME | WORD_STATUS)) ||
      (meaning.whole & (WORD_COUNT | WORD_INDIVIDUAL)) == WORD_COUNT)
    return 0;
  /* A higher rank is the last resort, and then the finest. */
  if (meaning.whole & WORD_TAXONOMY) {
    const Clue clues[] = {{"rank", 0.1, TRUE, NULL}, {"varied", 0.09, distinct_share(survey, column), NULL}};
    return CLUES_ADD_UP(clues);
  }
  double hints = weigh_species_hints(survey, column);
  gboolean suggests_other = (meaning.some & (WORD_SAMPLE | DESCRIBES_OTHERWISE)) ||
                            (meaning.whole & WORD_COUNT) ||
                            (first_word(survey, column) & (WORD_SAMPLE | WORD_TIME));
  gboolean has_numbers = survey->candidates->len > 0;
  gboolean is_unlikely = suggests_other && hints < STRONG_HINTS;
  const Clue clues[] = {
      {"text", 1, !is_unlikely, NULL},
      {"hints", 1, is_unlikely ? 0 : hints, NULL},
      {"unlikely-text", 0.2, is_unlikely, NULL},
      {"varied", 0.5, has_numbers ? filled_share(survey, column) * distinct_share(survey, column) : 0, NULL},
      /* With nothing to count but the rows, a column that never repeats is their key. */
      {"repeats", 0.5, !has_numbers && repeats_often(survey, column), NULL},
  };
  return CLUES_ADD_UP(clues);
}

guint name_columns_species(const Survey *survey) {
  const guint8 *chosen = survey->chosen_species
                             ? platform_find_last_byte(survey->chosen_species, TRUE, survey->n_columns)
                             : NULL;
  if (chosen)
    return (guint)(chosen - survey->chosen_species);
  guint best = NO_INDEX;
  double best_rating = 0;
  for (guint column = 0; column < survey->n_columns; column = next_near_edge(survey, column)) {
    double rating = survey_is_free(survey, column) ? weigh_as_species(survey, column) : 0;
    if (rating > best_rating) {
      best = column;
      best_rating = rating;
    }
  }
  return best;
}

guint name_columns_row_labels(const Survey *survey, guint preferred_kinds) {
  guint first_count = survey->candidates->len > 0 ? survey_candidate(survey, 0) : 0, best = NO_INDEX;
  double best_rating = 0;
  for (guint column = 0; column < survey->n_columns; column = next_near_edge(survey, column)) {
    guint whole = survey->columns[column].meaning.whole;
    gboolean is_text = profile_is_text(survey->profile, column);
    if (!survey_is_free(survey, column) ||
        (!is_text && (column >= first_count || (whole & DESCRIBES_OTHERWISE))))
      continue;
    gboolean names_sheets = column == 0 && reading_is_of_sheets(survey->reading);
    const Clue clues[] = {
        {"varied", 4, distinct_share(survey, column), NULL},
        {"headed", 2, (whole & preferred_kinds) != 0 && !names_sheets, NULL},
        {"before-counts", 1, column < first_count, NULL},
        {"text", 0.5, is_text, NULL},
    };
    double rating = CLUES_ADD_UP(clues);
    if (rating > best_rating) {
      best = column;
      best_rating = rating;
    }
  }
  return best;
}

static double weigh_as_sample(const Survey *survey, guint column, guint species, gboolean has_counts,
                              gboolean by_content) {
  Meaning meaning = survey->columns[column].meaning;
  gboolean is_named = ((meaning.whole ? meaning.whole : meaning.some) & WORD_SAMPLE) != 0;
  gboolean says_other = (meaning.some & (WORD_SPECIES | WORD_TAXONOMY | WORD_COUNT | WORD_QUANTITY)) ||
                        (meaning.whole & WORD_COVARIATE);
  if (survey->facts[column].not_whole > 0 || (!is_named && (!by_content || says_other)))
    return 0;
  guint distinct = profile_distinct(survey->profile, column),
        pairs = profile_distinct_pairs(survey->profile, column, species);
  gboolean is_key = distinct == survey->n_rows && (!is_named || distinct > 3);
  if (distinct < 2 || is_key)
    return 0;
  /* A column that the species determines, such as its family, names no sample. */
  if (!is_named && (pairs <= profile_distinct(survey->profile, species) || pairs < 0.8 * survey->n_rows))
    return 0;
  const Clue clues[] = {
      {"headed-sample", 2, is_named, NULL},
      {"not-a-time", 1, !(meaning.whole & WORD_TIME), NULL},
      {"species-once-in-each", 1, has_counts ? (double)pairs / survey->n_rows : 0, NULL},
  };
  return CLUES_ADD_UP(clues);
}

guint name_columns_sample(const Survey *survey, guint species, guint counts, gboolean by_content) {
  if (survey->chosen_sample != NO_INDEX)
    return survey->chosen_sample;
  guint best = NO_INDEX;
  double best_rating = 0;
  for (guint column = 0; column < survey->n_columns; column = next_near_edge(survey, column)) {
    if (!survey_is_free(survey, column) || column == species || column == counts)
      continue;
    double rating = weigh_as_sample(survey, column, species, counts != NO_INDEX, by_content);
    if (rating > best_rating) {
      best = column;
      best_rating = rating;
    }
  }
  return best;
}

/* Among many columns of numbers, fractions under "N" are a northing or nitrogen. */
static gboolean is_measure_called_n(const Survey *survey, guint column) {
  TokenText room;

  return survey->candidates->len > MANY_COLUMNS && profile_is_fractional(survey->profile, column) &&
         g_ascii_strcasecmp(reading_heading(survey->reading, column, &room), "n") == 0;
}

static CountsFit fit_as_counts(const Survey *survey, guint index) {
  const ColumnSurvey *column = &survey->columns[index];
  const ColumnProfile *facts = &survey->facts[index];
  guint whole = column->meaning.whole, some = column->meaning.some;
  if (facts->numbers + facts->texts == 0)
    return COUNTS_UNFIT;
  if (is_measure_called_n(survey, index))
    return COUNTS_UNFIT;
  if (whole & WORD_COUNT)
    return whole & WORD_SPECIES_COUNT ? COUNTS_NAMED_AS_FREQUENCY : COUNTS_NAMED;
  TokenText room;
  gboolean is_total = (some & WORD_TOTAL) && !reading_has_option(survey->reading, OPTION_KEEP_TOTALS) &&
                      words_name_a_total(reading_heading(survey->reading, index, &room));
  if (is_total && whole == WORD_TOTAL)
    return COUNTS_NAMED;
  if (!whole && (is_total || (some & WORD_COUNT)) && !(some & WORD_QUANTITY))
    return COUNTS_HINTED;
  gboolean is_other = ((whole ? whole : some) & (WORD_QUANTITY | WORD_COVARIATE | WORD_ID | WORD_TIME)) != 0;
  return is_other || facts->not_whole > 0 ? COUNTS_UNFIT : COUNTS_UNEXPLAINED;
}

/* "Count (2019)" and "Count (2020)", or "Abundance" twice under a row of site names, are two samples. */
static gboolean are_twins(const Survey *survey, guint column, guint other) {
  TokenText room, other_room;
  const char *heading = reading_heading(survey->reading, column, &room),
             *other_heading = reading_heading(survey->reading, other, &other_room);
  gsize word = strcspn(heading, " _.(");
  return g_ascii_strncasecmp(heading, other_heading, word + 1) == 0 &&
         fit_as_counts(survey, other) >= COUNTS_HINTED && survey->facts[other].not_whole == 0 &&
         !(survey->columns[column].meaning.first & WORD_NUMBER && heading[word]);
}

guint name_columns_counts(const Survey *survey) {
  guint best = NO_INDEX, best_rating = 0, ties = 0;
  if (survey->candidates->len == 1)
    return survey_candidate(survey, 0);
  for (guint i = 0; i < survey->candidates->len; i++) {
    guint rating = fit_as_counts(survey, survey_candidate(survey, i));
    ties += rating == best_rating;
    if (rating > best_rating) {
      ties = 1;
      best = survey_candidate(survey, i);
      best_rating = rating;
    }
  }
  for (guint i = 0; i < survey->candidates->len && best_rating > COUNTS_HINTED; i++)
    if (survey_candidate(survey, i) != best && are_twins(survey, best, survey_candidate(survey, i)))
      return NO_INDEX;
  return ties == 1 || best_rating > COUNTS_HINTED ? best : NO_INDEX;
}

gboolean name_columns_is_list(const Survey *survey, guint counts) {
  guint quantities = 0;
  for (guint i = 0; i < survey->candidates->len; i++)
    quantities += survey->columns[survey_candidate(survey, i)].meaning.whole == WORD_QUANTITY;
  return (survey->columns[counts].meaning.some & (WORD_COUNT | WORD_TOTAL)) ||
         quantities + 1 == survey->candidates->len;
}

static guint genus_of_epithets(const Survey *survey, guint species) {
  guint genus = survey->chosen_species ? NO_INDEX : survey_find(survey, WORD_GENUS, 0);
  guint epithets = 0;
  guint whole_names = 0;
  if (genus == NO_INDEX && !survey->chosen_species && species > 0 &&
      profile_is_text(survey->profile, species - 1) && survey->reading->header_shift)
    genus = species - 1;
  if (genus == NO_INDEX || genus == species || (survey->columns[species].meaning.whole & WORD_ID) ||
      !profile_is_text(survey->profile, species))
    return NO_INDEX;
  FOR_DATA_ROWS (row, survey->reading) {
    TokenText room;
    const char *text = cell_table_text(survey->reading->table, row, species, &room);
    epithets += !*text || (g_ascii_islower(*text) && !strchr(text, '_'));
    whole_names += words_look_binomial(text) && g_ascii_isupper(*text);
  }

  /* Blanks are no sign of epithets where the other cells hold their genus already. */
  if (2 * whole_names > survey->facts[species].texts)
    return NO_INDEX;

  return 2 * epithets > survey->n_rows ? genus : NO_INDEX;
}

static const RoleRule *rule_of_species(const Survey *survey, guint column) {
  if (survey->columns[column].meaning.some & WORD_SPECIES)
    return &rule_species_by_heading;
  return name_columns_surely_species(survey, column) ? &rule_species_by_names : &rule_species_by_default;
}

void name_columns_mark_species(Survey *survey, guint species) {
  if (species == NO_INDEX)
    return;
  guint genus = genus_of_epithets(survey, species);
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
  const RoleRule *by_content =
      survey->columns[column].has_shares ? &rule_counts_by_shares : &rule_counts_by_content;
  roles_set_column(survey->reading, column, COLUMN_COUNTS, is_named ? &rule_counts_by_heading : by_content);
}

gboolean name_columns_show_species(const Survey *survey, guint column) {
  return (survey->columns[column].meaning.some & WORD_SPECIES) ||
         profile_binomial_share(survey->profile, column) > TELLING_SHARE ||
         profile_sequence_share(survey->profile, column) > TELLING_SHARE;
}

gboolean name_columns_surely_species(const Survey *survey, guint column) {
  return survey->chosen_species || name_columns_show_species(survey, column);
}

double name_columns_repeat_share(const Survey *survey, guint species) {
  if (species == NO_INDEX)
    return 0;
  guint genus = genus_of_epithets(survey, species),
        filled = survey->facts[species].numbers + survey->facts[species].texts;
  guint distinct = genus == NO_INDEX ? profile_distinct(survey->profile, species)
                                     : profile_distinct_pairs(survey->profile, species, genus);
  return filled > distinct ? (double)(filled - distinct) / filled : 0;
}

gboolean name_columns_list_observations(const Survey *survey, guint species) {
  return species != NO_INDEX && survey->n_rows >= 12 && !survey->counts_are_chosen &&
         3 * survey_count_full(survey) >= survey->candidates->len &&
         name_columns_surely_species(survey, species) && name_columns_repeat_share(survey, species) > 0.5;
}
