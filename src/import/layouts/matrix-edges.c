/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/matrix-edges.h"

#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_unlike_the_counts = {
    "unlike-the-counts", N_("the heading and the values are unlike those of the counts beside them")};

enum {
  EDGE_COLUMNS = 24,
  SAMPLED_COLUMNS = 200,
  FEWEST_COUNTS = 3
};

typedef gboolean (*Likeness)(const char *heading, const char *typical);

/* What most columns of counts have in common. */
typedef struct {
  const Survey *survey;
  GArray *columns; /* of guint */
  const char *typical;
  TokenText room;
  Likeness is_alike; /* NULL when their headings follow no pattern */
  gboolean have_zeros, lack_many_species;
} Block;

static gboolean is_binomial(const char *heading, const char *typical) {
  return words_look_binomial(heading);
}

/* Names of several words, or codes of one length and case. */
static gboolean has_same_style(const char *heading, const char *typical) {
  if (strpbrk(typical, " _.-"))
    return strpbrk(heading, " _.-") != NULL;
  return strlen(heading) == strlen(typical) &&
         !strpbrk(heading, G_CSET_a_2_z) == !strpbrk(typical, G_CSET_a_2_z);
}

static guint column_at(const Block *block, guint position) {
  return g_array_index(block->columns, guint, position);
}

static gboolean is_full(const Survey *survey, guint column) {
  return survey->facts[column].nonzero == survey->n_rows;
}

static Likeness find_likeness(const Block *block, guint step) {
  static const struct {
    Likeness test;
    guint fewest, per_exception;
  } patterns[] = {
      {words_are_one_series, FEWEST_COUNTS, 8}, {is_binomial, FEWEST_COUNTS, 8}, {has_same_style, 8, 16}};
  for (guint i = 0; i < G_N_ELEMENTS(patterns); i++) {
    guint alike = 0, unlike = 0;
    for (guint position = 0; position < block->columns->len; position += step) {
      TokenText room;
      guint column = column_at(block, position);
      if (patterns[i].test(reading_heading(block->survey->reading, column, &room), block->typical))
        alike++;
      else
        unlike += !is_full(block->survey, column);
    }
    if (alike >= patterns[i].fewest && alike >= patterns[i].per_exception * unlike)
      return patterns[i].test;
  }
  return NULL;
}

static void study_block(Block *block, gboolean species_in_rows) {
  const Survey *survey = block->survey;
  guint count = block->columns->len, with_zeros = 0, richest = 0, typical = count / 2;
  for (guint position = 0; position < count; position++) {
    guint column = column_at(block, position);
    if (is_full(survey, column))
      continue;
    with_zeros++;
    richest = MAX(richest, survey->facts[column].nonzero);
    typical = position <= count / 2 || with_zeros == 1 ? position : typical;
  }
  block->typical = reading_heading(survey->reading, column_at(block, typical), &block->room);
  block->is_alike = find_likeness(block, 1 + count / SAMPLED_COLUMNS);
  block->have_zeros = with_zeros >= 2 && 3 * with_zeros >= count;
  block->lack_many_species = species_in_rows && with_zeros >= FEWEST_COUNTS && survey->n_rows >= 12 &&
                             3 * richest <= 2 * survey->n_rows;
}

/* Whether a column that describes the rows stands between @column and the middle of the counts. */
static gboolean is_cut_off(const Block *block, guint column) {
  const Survey *survey = block->survey;
  guint middle = column_at(block, block->columns->len / 2);
  for (guint other = MIN(column, middle) + 1; other < MAX(column, middle); other++)
    if (survey->reading->column_roles[other] != COLUMN_COUNTS && !survey->columns[other].is_excluded &&
        (2 * survey->facts[other].texts > survey->n_rows ||
         (is_full(survey, other) &&
          (survey->columns[other].meaning.whole & (WORD_COVARIATE | WORD_TIME | WORD_SAMPLE)))))
      return TRUE;
  return FALSE;
}

/* Any one of these signs is common among true counts, so it takes two. */
static gboolean is_outsider(const Block *block, guint column) {
  const Survey *survey = block->survey;
  TokenText room;
  const char *heading = reading_heading(survey->reading, column, &room);
  if ((survey->columns[column].meaning.first & (WORD_STRATUM | WORD_SAMPLE | WORD_SPECIES)) ||
      words_look_binomial(heading) || words_look_like_higher_taxon(heading) ||
      words_are_one_series(heading, block->typical) ||
      (strpbrk(heading, G_CSET_DIGITS) && strpbrk(block->typical, G_CSET_DIGITS) && !block->is_alike))
    return FALSE;
  gboolean is_unlike = block->is_alike && !block->is_alike(heading, block->typical);
  /* No one sample holds every species, when the others lack many. */
  int fullness = is_full(survey, column) ? 1 + block->lack_many_species : 0;
  return is_unlike + fullness + is_cut_off(block, column) + profile_is_fractional(survey->profile, column) >=
         2;
}

static guint count_outsiders(const Block *block, gboolean at_end) {
  guint count = block->columns->len, outsiders = 0;
  while (block->have_zeros && outsiders < MIN(EDGE_COLUMNS, count) &&
         is_outsider(block, column_at(block, at_end ? count - 1 - outsiders : outsiders)))
    outsiders++;
  return outsiders;
}

/* Site numbers, with or without gaps. */
static gboolean starts_with_numbering(const Block *block) {
  const Survey *survey = block->survey;
  TokenText room;
  const char *heading = reading_heading(survey->reading, 0, &room);
  return column_at(block, 0) == 0 && is_full(survey, 0) && profile_only_rises(survey->profile, 0) &&
         !(survey->columns[0].meaning.first & (WORD_STRATUM | WORD_SAMPLE | WORD_SPECIES)) &&
         !words_look_binomial(heading) && !words_are_one_series(heading, block->typical) &&
         (survey->n_rows >= 5 || (survey->n_rows >= 3 && profile_is_consecutive(survey->profile, 0)));
}

/* Leaves out the columns from position @first up to @end. */
static void leave_out(const Block *block, guint first, guint end) {
  Reading *reading = block->survey->reading;
  g_autofree guint8 *whole = g_new0(guint8, reading->table->n_columns);
  for (guint position = first; position < end; position++) {
    guint column = column_at(block, position);
    if (roles_set_column(reading, column, COLUMN_IGNORED, &rule_unlike_the_counts))
      whole[column] = block->survey->facts[column].not_whole == 0;
  }
  g_autofree char *columns = selection_spell_columns(reading, whole);
  if (!columns)
    return;
  gboolean at_end = first > 0;
  g_autofree char *name = reading_column_name(reading, column_at(block, at_end ? first - 1 : end));
  notice_offer_reading(
      notices_warn(reading->notices, "ambiguous",
                   at_end ? _("The counts were taken to end at the column “%s”. The numbers after "
                              "it look like IDs or measurements, so they were left out.")
                          : _("The counts were taken to start at the column “%s”. The numbers "
                              "before it look like IDs or measurements, so they were left out."),
                   name),
      OPTION_KEEP_COLUMNS, columns);
}

void matrix_edges_set_aside(Survey *survey, gboolean species_in_rows) {
  g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
  FOR_COLUMNS (column, survey->reading, COLUMN_COUNTS) {
    g_array_append_val(columns, column);
  }
  if (survey->counts_are_chosen || survey->reading->header == NO_INDEX || survey->n_rows < 2 ||
      columns->len < FEWEST_COUNTS)
    return;
  Block block = {.survey = survey, .columns = columns};
  study_block(&block, species_in_rows);
  guint leaders = count_outsiders(&block, FALSE), trailers = count_outsiders(&block, TRUE);
  if (leaders + trailers + FEWEST_COUNTS > columns->len)
    leaders = trailers = 0;
  leaders = MAX(leaders, (guint)starts_with_numbering(&block));
  leave_out(&block, 0, leaders);
  leave_out(&block, columns->len - trailers, columns->len);
}
