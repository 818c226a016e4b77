/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/orientation.h"

#include "import/detect/name-columns.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum {
  SAMPLED_LABELS = 100
};

/* How far one label leans: above 0 to a species, and below to a sample. */
enum {
  LABEL_SPECIES = 4,
  LABEL_NEUTRAL = 0,
  LABEL_NUMBERED = -1,
  LABEL_SETTING = -3,
  LABEL_SAMPLE = -4
};

/* From this lean on, the totals of the rows and columns could not make it a close call. */
#define SURE_LEAN 5
#define LEAST_SPREAD 0.1

static double lean_of_label(const char *text) {
  Meaning meaning = words_meaning(text);
  gsize length = strlen(text);
  if (meaning.first & (WORD_SAMPLE | WORD_TIME))
    return LABEL_SAMPLE;
  /* "Forest" is a sample, and "Forest robin" is not. */
  if (meaning.first == WORD_STRATUM && !strpbrk(text, " _.-"))
    return LABEL_SETTING;
  gboolean is_sequence_or_hash =
      length >= 24 && (strspn(text, "0123456789abcdef") == length || strspn(text, "ACGT") == length);
  if (words_look_binomial(text) || words_look_like_higher_taxon(text) || (meaning.first & WORD_SPECIES) ||
      is_sequence_or_hash)
    return LABEL_SPECIES;
  if (length > 0 && strspn(text, "0123456789-/.: ") == length) {
    gboolean is_date = strspn(text, G_CSET_DIGITS) < length || (length == 4 && strchr("12", *text));
    if (is_date)
      return LABEL_SETTING;
    return length <= 4 ? LABEL_NUMBERED : LABEL_NEUTRAL;
  }
  /* "P12" is more often a plot than a species. */
  return length > 1 && length <= 5 && g_ascii_isdigit(text[length - 1]) ? LABEL_NUMBERED : LABEL_NEUTRAL;
}

typedef struct {
  double sum, count, codes, without_digits;
} Labels;

static void add_label(Labels *labels, const char *text) {
  labels->sum += lean_of_label(text);
  labels->count++;
  /* Four letters of the genus and four of the epithet, as vegan and CANOCO have them. */
  labels->codes += strlen(text) == 8 && strspn(text, G_CSET_a_2_z G_CSET_A_2_Z) == 8;
  labels->without_digits += *text && !strpbrk(text, G_CSET_DIGITS);
}

static double lean_of_labels(const Labels *labels) {
  const Clue clues[] = {
      {"each-label", 1, labels->sum / labels->count},
      {"species-codes", 2, labels->codes >= 3 && labels->codes >= 0.8 * labels->count},
      /* Samples, once there are many, tend to be numbered. */
      {"many-unnumbered", 0.8, labels->count >= 20 && labels->without_digits >= 0.7 * labels->count},
  };
  return CLUES_ADD_UP(clues);
}

static double lean_of_rows(const Survey *survey, guint column) {
  Labels labels = {0};
  FOR_DATA_ROWS (row, survey->reading) {
    TokenText room;
    add_label(&labels, cell_table_text(survey->reading->table, row, column, &room));
    if (labels.count == SAMPLED_LABELS)
      break;
  }
  return lean_of_labels(&labels);
}

static double lean_of_columns(const Survey *survey) {
  Labels labels = {0};
  for (guint i = 0; i < MIN(survey->candidates->len, SAMPLED_LABELS); i++) {
    TokenText room;
    add_label(&labels, reading_heading(survey->reading, survey_candidate(survey, i), &room));
  }
  return lean_of_labels(&labels);
}

/* Of the totals of the rows, or of the columns. */
typedef struct {
  double spread; /* the variance of their logarithms */
  double rare_share;
} Margin;

static Margin describe_margin(const double *totals, guint n_totals) {
  g_autofree double *logarithms = g_new(double, n_totals);
  guint n_seen = 0;
  int n_rare = -2; /* two are no sign of anything */

  for (guint i = 0; i < n_totals; i++) {
    if (totals[i] > 0) {
      logarithms[n_seen++] = log(totals[i]);
      n_rare += totals[i] <= 2;
    }
  }

  if (n_seen < 2)
    return (Margin){.spread = LEAST_SPREAD};

  return (Margin){LEAST_SPREAD + gsl_stats_variance(logarithms, 1, n_seen), (double)MAX(n_rare, 0) / n_seen};
}

/* Species differ in abundance much more than samples do in size, and many are seen only once or twice. */
static double lean_of_margins(const Survey *survey) {
  const CellTable *table = survey->reading->table;
  g_autofree double *rows = g_new0(double, table->n_rows), *columns = g_new0(double, table->n_columns);
  g_autofree guint8 *is_candidate = g_new0(guint8, table->n_columns);
  for (guint i = 0; i < survey->candidates->len; i++)
    is_candidate[survey_candidate(survey, i)] = TRUE;
  FOR_DATA_ROWS (row, survey->reading) {
    FOR_STORED_CELLS (cell, table, row) {
      double count =
          is_candidate[cell->column] ? (double)cell_table_token_value(table, cell->token).count : 0;
      rows[row] += count;
      columns[cell->column] += count;
    }
  }

  Margin of_rows = describe_margin(rows, table->n_rows);
  Margin of_columns = describe_margin(columns, table->n_columns);
  const Clue clues[] = {
      {"spread", 0.9, CLAMP(log(of_rows.spread / of_columns.spread) / 2, -1, 1)},
      {"rarity", 1.5, CLAMP(4 * (of_rows.rare_share - of_columns.rare_share), -1, 1)},
      {"more-lines", 0.1, survey->n_rows >= survey->candidates->len ? 1 : -1},
  };

  return CLUES_ADD_UP(clues);
}

static Orientation weigh(const Clue *clues, gsize count) {
  double lean = clues_add_up(clues, count);
  return (Orientation){lean, clues_strongest(clues, count, lean)};
}

static gboolean starts_with_measurements(const Survey *survey) {
  for (guint column = 0; column <= survey_candidate(survey, 0); column++) {
    gboolean is_headed = (survey->columns[column].meaning.whole & WORD_COVARIATE) != 0;

    if (profile_is_numeric(survey->profile, column) &&
        (is_headed || profile_is_fractional(survey->profile, column)))
      return TRUE;
  }

  return FALSE;
}

static Orientation weigh_labels(const Survey *survey) {
  guint labels = name_columns_row_labels(survey, WORD_SPECIES | WORD_SAMPLE);
  gboolean has_labels = labels != NO_INDEX;
  double rows = has_labels ? lean_of_rows(survey, labels) : 0;
  double columns = lean_of_columns(survey);

  /* A corner such as "Site" above scientific names labels the header, and "Species" beside them the rows. */
  guint corner = has_labels ? survey->columns[labels].meaning.some : 0;
  gboolean says_samples = (corner & (WORD_SAMPLE | WORD_TIME)) && !(rows > 2 && columns < 1);
  gboolean says_species = (corner & WORD_SPECIES) && !(columns > 3 && rows < 1);

  const Clue clues[] = {
      {"headings", -1, columns,
       columns > 0 ? N_("the headings look like species") : N_("the headings look like samples")},
      {"row-names", 1, rows,
       rows > 0 ? N_("the names of the rows look like species")
                : N_("the names of the rows look like samples")},
      {"rows-headed-species", 4, says_species, N_("the names of the rows are headed as species")},
      {"rows-headed-samples", -4, says_samples, N_("the names of the rows are headed as samples")},
      {"taxonomy-column", 3, survey_find(survey, WORD_TAXONOMY | WORD_GENUS, 0) != NO_INDEX,
       N_("a column gives the taxonomy of each row")},
      {"place-column", -2, survey_find(survey, WORD_TIME | WORD_SAMPLE, 0) != NO_INDEX,
       N_("a column gives the place or time of each row")},
      {"measurements-first", -2, starts_with_measurements(survey),
       N_("measurements of each row stand before the counts")},
  };
  return weigh(clues, G_N_ELEMENTS(clues));
}

static Orientation weigh_statements(const Survey *survey) {
  gboolean is_declared = survey->declared != DECLARED_NOTHING, has_species = survey->chosen_species != NULL;
  const Clue clues[] = {
      {"declared-rows", 5, survey->declared == DECLARED_SPECIES_ROWS,
       N_("the top of the file says that the rows are species")},
      {"declared-columns", -5, survey->declared == DECLARED_SPECIES_COLUMNS,
       N_("the top of the file says that the columns are species")},
      {"species-chosen", 5, !is_declared && has_species, N_("you chose a column of species")},
      {"samples-chosen", -5, !is_declared && !has_species && survey->chosen_sample != NO_INDEX,
       N_("you chose a column of samples")},
  };
  return weigh(clues, G_N_ELEMENTS(clues));
}

Orientation orientation_find(const Survey *survey) {
  Orientation stated = weigh_statements(survey);
  if (stated.lean != 0)
    return stated;

  Orientation labelled = weigh_labels(survey);
  double sizes = fabs(labelled.lean) < SURE_LEAN ? lean_of_margins(survey) : 0;
  const Clue clues[] = {
      {labelled.clue.name, 1, labelled.lean, labelled.clue.reason},
      {"spread-of-totals", 1, sizes,
       sizes > 0 ? N_("the rows are common and rare, as species are")
                 : N_("the columns are common and rare, as species are")},
  };

  return weigh(clues, G_N_ELEMENTS(clues));
}
