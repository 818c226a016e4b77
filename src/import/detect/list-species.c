/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which column of a list names the species. See list-columns.h. */
#include "import/detect/rules.h"
#include "import/detect/survey.h"

#include <math.h>
#include <string.h>

enum {
  MANY_NAMES = 8
};

#define MOST 0.6
#define SOME_UNEVENNESS 0.2
/* Of two columns that group the rows alike. */
#define NEARLY_ALWAYS 0.8
/* Of names that are scientific, or sequences. */
#define TELLING_SHARE 0.3

static gboolean looks_like_epithet(const char *text) {
  g_autofree char *name = g_strconcat("Genus ", text, NULL);

  return words_look_binomial(name);
}

static gboolean looks_like_genus(const char *text) {
  if (!g_ascii_isupper(*text) || strspn(text + 1, G_CSET_a_2_z) < strlen(text + 1))
    return FALSE;

  /* It has the same endings, and may be shorter. */
  g_autofree char *lengthened = g_strconcat("ex", text + 1, NULL);
  return looks_like_epithet(lengthened) && !words_look_like_higher_taxon(text);
}

static gboolean is_lower_case(const char *text) {
  return g_ascii_islower(*text) && !strchr(text, '_');
}

static gboolean has_digit(const char *text) {
  return strpbrk(text, G_CSET_DIGITS) != NULL;
}

static gboolean starts_with_digit(const char *text) {
  return g_ascii_isdigit(*text);
}

static gboolean starts_as_species(const char *text) {
  return (words_meaning(text).first & WORD_SPECIES) != 0;
}

static gboolean holds_genera(const Survey *survey, guint column, guint epithets) {
  Meaning meaning = survey->columns[column].meaning;
  if (meaning.some & WORD_GENUS)
    return (survey->columns[epithets].meaning.some & (WORD_SPECIES | WORD_TAXONOMY)) ||
           excerpt_share_of_texts(survey->excerpt, epithets, looks_like_epithet) >= MOST;

  if ((meaning.whole & (WORDS_NOT_NAMES | WORD_TAXONOMY)) ||
      excerpt_share_of_texts(survey->excerpt, epithets, looks_like_epithet) < MOST ||
      excerpt_share_of_texts(survey->excerpt, column, looks_like_genus) < MOST)
    return FALSE;

  /* Places may sound Latin too. But they are fewer than genera, and share more of their species. */
  guint n_epithets = excerpt_group_by(survey->excerpt, epithets).n_groups;
  guint n_names = excerpt_group_by_both(survey->excerpt, epithets, column).n_groups;

  return n_names <= 2 * n_epithets && 4 * excerpt_group_by(survey->excerpt, column).n_groups > n_epithets;
}

/* The nearest column whose genera complete the epithets in @column, or NO_INDEX. */
static guint find_genus(const Survey *survey, guint column) {
  const int steps[] = {-1, 1, -2, 2, -3, 3};
  if (survey->chosen_species || excerpt_share_of_texts(survey->excerpt, column, is_lower_case) < MOST)
    return NO_INDEX;

  guint headed = survey_find(survey, WORD_GENUS, 0);
  if (headed != NO_INDEX)
    return headed != column && holds_genera(survey, headed, column) ? headed : NO_INDEX;

  for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
    guint other = column + (guint)steps[i];

    if (other < survey->n_columns && survey_is_free(survey, other) && holds_genera(survey, other, column))
      return other;
  }

  return NO_INDEX;
}

static double share_of_names(const Survey *survey, guint column) {
  if (find_genus(survey, column) != NO_INDEX)
    return 1;

  return excerpt_share_of_texts(survey->excerpt, column, words_look_binomial) +
         excerpt_share_of_texts(survey->excerpt, column, words_look_like_sequence);
}

static double weigh_heading(Meaning meaning) {
  gboolean is_genus = (meaning.some & WORD_GENUS) != 0;

  if (meaning.whole & WORD_SPECIES)
    return is_genus ? 3 : 6 + ((meaning.whole & WORD_SCIENTIFIC) != 0);
  if (meaning.whole & WORDS_NOT_NAMES)
    return -4.5;
  if (meaning.some & WORD_SPECIES)
    return is_genus ? 1 : 3;
  if (meaning.some & (WORDS_NOT_NAMES | WORD_TAXONOMY | WORD_COUNT))
    return -1.5;

  return (meaning.some & WORD_NAME) != 0;
}

static gboolean tags_rows(const Excerpt *excerpt, guint column) {
  return excerpt_group_by(excerpt, column).n_groups == excerpt->n_rows &&
         excerpt_share_of_texts(excerpt, column, has_digit) > MOST;
}

static double weigh(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  gboolean is_text = profile_is_text(survey->profile, column);
  gboolean is_chosen = survey->chosen_species && survey->chosen_species[column];
  gboolean is_spoilt_counts =
      (meaning.whole & WORD_COUNT) && excerpt_share_of_texts(survey->excerpt, column, has_digit) > MOST;
  gboolean are_codes = (meaning.whole & WORD_SPECIES) && 2 * survey->facts[column].nonzero > survey->n_rows;
  gboolean could_be_names = survey_is_free(survey, column) && !is_spoilt_counts && (is_text || are_codes);
  if (!is_chosen && !could_be_names)
    return NO_WEIGHT;

  RowGroups names = excerpt_group_by(survey->excerpt, column);
  double filled = (double)names.n_rows / survey->excerpt->n_rows;
  const Clue clues[] = {
      {"text", 3, is_text - 2.0 / 3},
      {"blanks", -4, 1 - filled},
      {"varied", 3, log(MAX(names.n_groups, 1)) / log(MAX(survey->excerpt->n_rows, 2))},
      {"common-and-rare", names.n_groups >= MANY_NAMES ? 2.5 : 1, row_groups_unevenness(names)},
      {"scientific-names", 5, filled * share_of_names(survey, column)},
      {"numbered-species", 3, excerpt_share_of_texts(survey->excerpt, column, starts_as_species)},
      {"higher-taxa", -1, excerpt_share_of_texts(survey->excerpt, column, words_look_like_higher_taxon)},
      {"codes", -1, excerpt_share_of_texts(survey->excerpt, column, has_digit)},
      {"dates", -2, is_text * excerpt_share_of_texts(survey->excerpt, column, starts_with_digit)},
      {"tags", -1.5, tags_rows(survey->excerpt, column)},
      {"in-runs", -1, row_groups_is_in_runs(names)},
      {"heading", 1, weigh_heading(meaning)},
  };

  return CLUES_ADD_UP(clues);
}

/* How much lighter than the species @other may be, and still rival them. */
static double margin_of(const Survey *survey, guint other) {
  const ListColumns *list = &survey->list;
  RowGroups others = excerpt_group_by(survey->excerpt, other);
  gboolean has_far_more = others.n_groups >= 2 * excerpt_group_by(survey->excerpt, list->species).n_groups;

  if (other == list->genus || others.n_groups < 2)
    return NO_WEIGHT;
  if (survey->chosen_species)
    return has_far_more && !tags_rows(survey->excerpt, other) ? 0 : NO_WEIGHT;
  if (tags_rows(survey->excerpt, list->species))
    return others.pairs > others.n_rows / 2.0 ? CLOSE_WEIGHTS : NO_WEIGHT;

  /* A second name of the species, or a rank above them, changes nothing. */
  if (excerpt_agreement(survey->excerpt, list->species, other) >= NEARLY_ALWAYS)
    return NO_WEIGHT;

  gboolean is_as_likely = !list->shows_names || (survey->columns[other].meaning.whole & WORD_SPECIES);
  gboolean is_finer = has_far_more && !tags_rows(survey->excerpt, other) &&
                      excerpt_agreement(survey->excerpt, other, list->species) == 1;
  return is_as_likely && is_finer ? -NO_WEIGHT : CLOSE_WEIGHTS;
}

static guint find_rival(const Survey *survey, const double *weights) {
  guint species = survey->list.species;
  double to_beat = -2 * CLOSE_WEIGHTS;
  guint rival = NO_INDEX;

  for (guint column = 0; column < survey->n_columns; column++) {
    if (column == species || weights[column] <= to_beat)
      continue;

    if (weights[column] + margin_of(survey, column) > weights[species]) {
      rival = column;
      to_beat = weights[column];
    }
  }

  return rival;
}

static double share_of_repeats(const Survey *survey) {
  const ListColumns *list = &survey->list;
  guint n_filled = survey->facts[list->species].numbers + survey->facts[list->species].texts;
  guint genus = list->genus != NO_INDEX ? list->genus : list->species;
  guint n_names = profile_distinct_pairs(survey->profile, list->species, genus);

  return n_filled > n_names ? (double)(n_filled - n_names) / n_filled : 0;
}

/* Dates and the like are no names, whatever their heading. */
static gboolean is_headed_as_names(const Survey *survey, guint column) {
  gboolean are_figures = profile_is_text(survey->profile, column) &&
                         excerpt_share_of_texts(survey->excerpt, column, starts_with_digit) == 1;

  return (survey->columns[column].meaning.some & WORD_SPECIES) && !are_figures;
}

void list_species_find(Survey *survey) {
  ListColumns *list = &survey->list;
  g_autofree double *weights = survey_weigh(survey, weigh, &list->species);

  for (guint column = 0; survey->chosen_species && column < survey->n_columns; column++) {
    if (survey->chosen_species[column])
      list->species = column;
  }

  if (list->species == NO_INDEX || (!survey->chosen_species && weights[list->species] <= 0)) {
    list->species = NO_INDEX;
    return;
  }

  list->genus = find_genus(survey, list->species);

  list->are_uneven =
      row_groups_unevenness(excerpt_group_by(survey->excerpt, list->species)) > SOME_UNEVENNESS;
  list->repeats = share_of_repeats(survey);
  list->shows_names = survey->chosen_species || is_headed_as_names(survey, list->species) ||
                      share_of_names(survey, list->species) > TELLING_SHARE;
  list->species_rival = find_rival(survey, weights);
}
