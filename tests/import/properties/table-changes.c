/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "table-changes.h"

#include "import/detect/words.h"

#include <stdlib.h>
#include <string.h>

/* Wherever it stands, as a heading or in a cell. A table keeps each text once, so its address tells it. */
static void rename_text(MadeTable *table, const char *name, const char *new_name) {
  for (guint i = 0; i < table->columns->len; i++) {
    MadeColumn *column = table->columns->pdata[i];
    if (column->heading == name)
      column->heading = new_name;

    for (guint row = 0; row < column->cells->len; row++) {
      if (column->cells->pdata[row] == name)
        column->cells->pdata[row] = (gpointer)new_name;
    }
  }
}

static int compare_words(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *draw_known_word(MadeTable *table) {
  g_autofree const char **words = words_list_vocabulary();
  guint n_words = g_strv_length((char **)words);

  /* So that a seed draws the same word with every GLib. */
  qsort((void *)words, n_words, sizeof *words, compare_words);

  const char *word = words[made_between(table, 0, (int)n_words - 1)];
  return made_text(table, "%c%s", made_one_in(table, 2) ? g_ascii_toupper(*word) : *word, word + 1);
}

/* Letter for letter, in Cyrillic. */
static const char *in_other_script(MadeTable *table, const char *text) {
  const gunichar capital_a = 0x410;
  const gunichar small_a = 0x430;
  g_autoptr(GString) spelt = g_string_new(NULL);

  for (const char *c = text; *c; c++) {
    if (g_ascii_isupper(*c))
      g_string_append_unichar(spelt, capital_a + (gunichar)(*c - 'A'));
    else if (g_ascii_islower(*c))
      g_string_append_unichar(spelt, small_a + (gunichar)(*c - 'a'));
    else
      g_string_append_c(spelt, *c);
  }

  return made_text(table, "%s", spelt->str);
}

static MadeColumn *draw_column(MadeTable *table) {
  return table->columns->pdata[made_between(table, 0, (int)table->columns->len - 1)];
}

static void change_nothing(MadeTable *table) {
}

static void name_sample_by_word(MadeTable *table) {
  const char *site = table->sites[made_between(table, 0, table->n_sites - 1)];

  rename_text(table, site, draw_known_word(table));
}

static void name_species_by_word(MadeTable *table) {
  const char *species = table->species[made_between(table, 0, table->n_species - 1)];
  const char *word = draw_known_word(table);

  /* A first row called "Plots" makes another valid table, one of incidence frequencies. */
  gboolean names_units =
      species == table->species[0] && (words_meaning(word).whole & (WORD_SAMPLE | WORD_SAMPLE_COUNT));
  if (!names_units)
    rename_text(table, species, word);
}

static void head_column_by_word(MadeTable *table) {
  MadeColumn *column = draw_column(table);

  column->heading = draw_known_word(table);
}

static void respell_names(MadeTable *table) {
  for (int site = 0; site < table->n_sites; site++)
    rename_text(table, table->sites[site], in_other_script(table, table->sites[site]));

  for (int species = 0; species < table->n_species; species++)
    rename_text(table, table->species[species], in_other_script(table, table->species[species]));
}

static void respell_headings(MadeTable *table) {
  for (guint i = 0; i < table->columns->len; i++) {
    MadeColumn *column = table->columns->pdata[i];
    column->heading = in_other_script(table, column->heading);
  }
}

static void reorder_columns(MadeTable *table) {
  for (guint i = 1; i < table->columns->len; i++)
    made_table_move_column(table, i, (guint)made_between(table, 0, (int)i));
}

static void repeat_rows(MadeTable *table) {
  guint n_rows = table->rows->len;

  for (guint row = 0; row < n_rows; row++) {
    MadeRow again = made_table_row(table, row);
    g_array_append_val(table->rows, again);

    for (guint i = 0; i < table->columns->len; i++) {
      MadeColumn *column = table->columns->pdata[i];
      made_column_add(column, column->cells->pdata[row]);
    }
  }

  for (guint species = 0; species < (guint)table->n_species; species++) {
    gint64 count = g_array_index(table->true_counts, gint64, species);

    if (table->rows_are_classes)
      g_array_append_val(table->true_counts, count);
    else
      g_array_index(table->true_counts, gint64, species) = 2 * count;
  }
}

/* Small numbers that describe each individual, and could be taken for the size of its group. */
static void add_stems(MadeTable *table) {
  if (!table->rows_are_specimens)
    return;

  MadeColumn *column = made_table_add_column(table, made_pick(table, "n_stems|Stems|Vigour|Fat"));
  for (guint row = 0; row < table->rows->len; row++)
    made_column_add(column, made_pick(table, "1|1|1|1|1|2|2|3|4"));
}

const TableChange table_changes[] = {
    {"unchanged", change_nothing, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"sample-named-by-word", name_sample_by_word, .keeps_samples = TRUE},
    {"species-named-by-word", name_species_by_word, .keeps_samples = TRUE},
    {"column-headed-by-word", head_column_by_word},
    {"names-in-other-script", respell_names, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"headings-in-other-script", respell_headings},
    {"columns-reordered", reorder_columns, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"side-column-added", made_table_add_side_column, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"rows-repeated", repeat_rows},
    {"stems-added", add_stems, .keeps_samples = TRUE},
};

const guint n_table_changes = G_N_ELEMENTS(table_changes);
