/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/odd-names.h"

#include "import/detect/words.h"
#include "import/layouts/layout.h"
#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

enum {
  MOST_ODD = 4,
  FEWEST_BINOMIALS = 8,
  MOST_NAMES = 60
};

/* The first species of the table. */
typedef struct {
  GPtrArray *names;
  guint places[MOST_NAMES]; /* the row or the column of each */
} Start;

static void add_name(Start *start, const char *name, guint place) {
  start->places[start->names->len] = place;
  g_ptr_array_add(start->names, g_strdup(name));
}

static void list_columns(Start *start, const Reading *reading) {
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;

    if (start->names->len == MOST_NAMES || reading->column_choices[column] != NO_CHOICE)
      return;
    add_name(start, reading_heading(reading, column, &room), column);
  }
}

static void list_rows(Start *start, const Reading *reading) {
  if (reading_count_columns(reading, COLUMN_SPECIES) != 1)
    return;

  guint labels = reading_find_column(reading, COLUMN_SPECIES, 0);

  FOR_DATA_ROWS (row, reading) {
    TokenText room;

    if (start->names->len == MOST_NAMES || roles_row_is_chosen(reading, row))
      return;
    add_name(start, cell_table_text(reading->table, row, labels, &room), row);
  }
}

static gboolean is_genus_of_any(const char *word, const GPtrArray *names) {
  for (guint i = 0; i < names->len; i++) {
    if (names->pdata[i] != word && g_str_has_prefix(names->pdata[i], word))
      return TRUE;
  }

  return FALSE;
}

/* 0 unless all the other names are binomials. */
static guint count_odd(const GPtrArray *names) {
  guint n_odd = 0;

  for (guint i = 0; i < names->len; i++) {
    const char *name = names->pdata[i];
    if (words_look_binomial(name))
      continue;

    gboolean may_be_taxon = words_look_like_higher_taxon(name) || is_genus_of_any(name, names);
    if (i > n_odd || n_odd == MOST_ODD || may_be_taxon)
      return 0;
    n_odd++;
  }

  return names->len - n_odd >= FEWEST_BINOMIALS ? n_odd : 0;
}

void odd_names_check(Reading *reading) {
  g_return_if_fail(reading != NULL);

  if (!layout_has(reading->layout, LAYOUT_SPREADS_SPECIES) || reading->known)
    return;

  gboolean species_are_rows = layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  Start start = {.names = names};

  if (species_are_rows)
    list_rows(&start, reading);
  else
    list_columns(&start, reading);

  guint n_odd = count_odd(names);
  if (n_odd == 0)
    return;

  g_autofree guint8 *is_odd =
      g_new0(guint8, species_are_rows ? reading->table->n_rows : reading->table->n_columns);
  for (guint i = 0; i < n_odd; i++)
    is_odd[start.places[i]] = TRUE;

  g_autofree char *list =
      species_are_rows ? selection_spell_rows(reading, is_odd) : selection_spell_columns(reading, is_odd);
  Notice *notice =
      notices_warn(reading->notices, "odd-name",
                   _("“%s” was counted as a species, though the rest have Latin names. If it describes "
                     "the samples, leave it out of the counts: it is then an attribute."),
                   (const char *)names->pdata[0]);
  notice_offer_reading(notice, species_are_rows ? OPTION_IGNORE_ROWS : OPTION_IGNORE_COLUMNS, list);
}
