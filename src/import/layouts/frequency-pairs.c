/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/frequency-pairs.h"

#include "data/frequencies.h"

/* Text after the columns "abundance" and "species" names no species. */
static gboolean is_remark(const Survey *survey, guint column) {
  guint first = survey->columns[0].meaning.whole;
  return column > 1 && (first & HEADS_ABUNDANCES) && !(first & WORD_NUMBER) &&
         profile_is_numeric(survey->profile, 1) &&
         (survey->columns[1].meaning.whole & (WORD_SPECIES | WORD_SPECIES_COUNT)) &&
         !(survey->columns[column].meaning.some & (WORD_SPECIES | WORD_NAME)) &&
         excerpt_share_of_texts(survey->excerpt, column, words_look_binomial) == 0;
}

gboolean pairs_have_names(const Survey *survey) {
  for (guint column = 0; column < survey->n_columns; column++)
    if (profile_is_text(survey->profile, column) && !survey->columns[column].is_excluded &&
        2 * survey->facts[column].texts > survey->n_rows && !is_remark(survey, column))
      return TRUE;
  return FALSE;
}

/* The number of a row, or a flag, beside the two columns that matter. */
static gboolean is_aside(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  gboolean is_flag = facts->largest <= 1 && 2 * facts->nonzero < survey->n_rows;

  return column > 1 && survey->n_columns == 3 && (is_flag || profile_is_consecutive(survey->profile, column));
}

guint pairs_find_columns(const Survey *survey, guint *abundance, guint *species) {
  guint found[3] = {NO_INDEX, NO_INDEX, NO_INDEX}, count = 0;
  for (guint i = 0; i < survey->n_columns; i++) {
    const ColumnSurvey *column = &survey->columns[i];
    const ColumnProfile *facts = &survey->facts[i];
    gboolean usable = profile_is_numeric(survey->profile, i) && !column->is_excluded && !column->is_chosen &&
                      !is_aside(survey, i);
    if (usable && (count < 2 || (facts->not_whole == 0 && !(column->meaning.whole & WORD_QUANTITY))) &&
        count++ < 3)
      found[count - 1] = i;
  }
  TokenText room;
  gboolean has_row_numbers = count == 3 && survey->reading->header != NO_INDEX &&
                             (!*reading_heading(survey->reading, found[0], &room) ||
                              (survey->columns[found[0]].meaning.whole == WORD_ID));
  const guint *next = found + has_row_numbers;
  *abundance = survey->chosen_abundance != NO_INDEX ? survey->chosen_abundance : *next++;
  *species = survey->counts_are_chosen && survey->candidates->len > 0 ? survey_candidate(survey, 0) : *next;
  if (*abundance == NO_INDEX || *species == NO_INDEX)
    return 0;
  guint first = survey->columns[*abundance].meaning.whole, second = survey->columns[*species].meaning.whole;
  /* With no header, this is the order in which `uniq -c` writes them. */
  gboolean may_be_swapped =
      survey->reading->header == NO_INDEX
          ? count == 2 && survey->n_rows > 5 && !pairs_have_names(survey)
          : (first & HEADS_SPECIES) && (second & HEADS_ABUNDANCES) && survey->n_rows > 2;
  gboolean swapped = survey->facts[*species].open > 0 ||
                     (may_be_swapped && profile_only_rises(survey->profile, *species) &&
                      !profile_only_rises(survey->profile, *abundance) &&
                      (survey->facts[*species].ones == 1 || survey->reading->header != NO_INDEX)) ||
                     (first == WORD_SPECIES_COUNT && (second & HEADS_ABUNDANCES)) ||
                     ((second & WORD_CLASS) && !(second & HEADS_SPECIES) && !(first & WORD_CLASS));
  if (swapped && survey->chosen_abundance == NO_INDEX && !survey->counts_are_chosen) {
    *abundance = *species;
    *species = found[has_row_numbers];
  }
  return count - has_row_numbers + (survey->chosen_abundance != NO_INDEX) + survey->counts_are_chosen;
}

GArray *pairs_in_columns(const Reading *reading, guint abundance, guint species) {
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  FOR_DATA_ROWS (row, reading) {
    g_array_append_vals(pairs, &(Pair){{row, abundance}, {row, species}}, 1);
  }
  return pairs;
}

GArray *pairs_in_lines(const Reading *reading) {
  const CellTable *table = reading->table;
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  guint first = reading_find_data_row(reading, 0), second = reading_find_data_row(reading, first + 1);
  guint start = cell_table_value(table, first, 0).kind == CELL_TEXT, width = cell_table_width(table, first);
  if (table->n_columns == 1) {
    for (; second != NO_INDEX;
         second = first == NO_INDEX ? first : reading_find_data_row(reading, first + 1)) {
      g_array_append_vals(pairs, &(Pair){{first, 0}, {second, 0}}, 1);
      first = reading_find_data_row(reading, second + 1);
    }
    g_array_set_size(pairs, first == NO_INDEX ? pairs->len : 0);
  } else if (second == NO_INDEX && (width - start) % 2 == 0) {
    for (guint column = start; column < width; column += 2)
      g_array_append_vals(pairs, &(Pair){{first, column}, {first, column + 1}}, 1);
  } else if (second != NO_INDEX && reading_find_data_row(reading, second + 1) == NO_INDEX) {
    for (guint column = start; column < width; column++)
      g_array_append_vals(pairs, &(Pair){{first, column}, {second, column}}, 1);
  }
  return pairs;
}

gint64 pairs_labelled_class(const Reading *reading, Place place) {
  TokenText room;
  guint64 abundance = 0;
  const char *text = cell_table_text(reading->table, place.row, place.column, &room);
  if (*text == 'f')
    g_ascii_string_to_unsigned(text + 1 + (text[1] == '_'), 10, 1, MAX_ABUNDANCE, &abundance, NULL);
  return (gint64)abundance;
}

GArray *pairs_with_labels(const Reading *reading) {
  guint row = reading_find_data_row(reading, 0);
  gboolean is_line = reading->header != NO_INDEX && reading_find_data_row(reading, row + 1) == NO_INDEX;
  GArray *pairs = is_line || cell_table_width(reading->table, row) != 2
                      ? g_array_new(FALSE, FALSE, sizeof(Pair))
                      : pairs_in_columns(reading, 0, 1);
  for (guint column = 0; is_line && column < cell_table_width(reading->table, row); column++)
    g_array_append_vals(pairs, &(Pair){{reading->header, column}, {row, column}}, 1);
  for (guint i = 0; i < pairs->len; i++)
    if (pairs_labelled_class(reading, g_array_index(pairs, Pair, i).abundance) == 0)
      g_array_set_size(pairs, 0);
  return pairs;
}

CellValue pairs_value_at(const Reading *reading, Place place) {
  CellValue value = cell_table_value(reading->table, place.row, place.column);
  gint64 labelled = value.kind == CELL_TEXT ? pairs_labelled_class(reading, place) : 0;
  return labelled > 0 ? (CellValue){CELL_COUNT, labelled} : value;
}

GArray *pairs_without_columns(const Reading *reading) {
  g_autoptr(GArray) labelled = pairs_with_labels(reading);
  return labelled->len > 0 ? g_steal_pointer(&labelled) : pairs_in_lines(reading);
}
