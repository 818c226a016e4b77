/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ledger/losses.h"

#include "base/name-list.h"
#include "base/number-text.h"
#include "import/detect/words.h"
#include "import/layouts/layout.h"
#include "import/names/non-species.h"
#include "import/reading/selection.h"
#include "import/tally/from-lists.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  ROWS_PER_LARGE_LOSS = 5,
  /* In a tiny table, one or two rows are a fifth. */
  FEWEST_OF_LARGE_LOSS = 5
};

/* A fifth of the rows */

static void warn_of_large_loss(Reading *reading) {
  guint64 n_counted = 0;
  guint64 n_lost = 0;
  guint64 lost_by_rule[G_MAXUINT8 + 1] = {0};
  guint8 chief = 0;

  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (roles_row_is_counted(reading, row)) {
      n_counted++;
      continue;
    }
    if (!roles_rule_of_row(reading, row)->loses_finds)
      continue;

    guint8 rule = reading->row_rules[row];
    n_lost++;
    lost_by_rule[rule]++;
    if (lost_by_rule[rule] > lost_by_rule[chief])
      chief = rule;
  }

  if (n_lost < FEWEST_OF_LARGE_LOSS || ROWS_PER_LARGE_LOSS * n_lost < n_counted + n_lost)
    return;

  const RoleRule *rule = reading->rules->pdata[chief];
  notices_warn(reading->notices, "lost-rows",
               /* Translators: the last is a reason, such as "no species is named there". */
               _("Many rows were left out, %1$s of %2$s, chiefly because %3$s."),
               number_count((gint64)n_lost).text, number_count((gint64)(n_counted + n_lost)).text,
               _(rule->reason));
}

/* Every record of a species */

typedef struct {
  Reading *reading;
  const CountMatrix *matrix;
  guint species_column;

  GHashTable *accounted; /* the folded names that were counted or listed; NULL until one is looked for */
  NameList lost;
  guint8 *rows; /* a flag for each that holds a lost species, or NULL */
} Search;

static gboolean has_count(const Reading *reading, guint row) {
  FOR_STORED_CELLS (cell, reading->table, row) {
    CellValue value = cell_table_token_value(reading->table, cell->token);

    if (reading->column_roles[cell->column] == COLUMN_COUNTS && value.kind == CELL_COUNT && value.count > 0)
      return TRUE;
  }

  return FALSE;
}

/* Whether @row, which was not counted, has all that a find of @name has. */
static gboolean looks_like_find(const Reading *reading, guint row, const char *name) {
  const RoleRule *rule = roles_rule_of_row(reading, row);

  /* In a checklist, a name with no count was looked for and not seen. Alone on its line, it may be a title.
   */
  if (rule == &rule_count_is_blank)
    return layout_has(reading->layout, LAYOUT_REPEATS_SPECIES) && cell_table_width(reading->table, row) > 1;

  gboolean is_guess = reading->row_roles[row] == ROW_IGNORED && !rule->is_stated;
  if (!is_guess || !words_look_binomial(name) || words_meaning(name).some != 0)
    return FALSE;

  return has_count(reading, row);
}

static GHashTable *list_counted_names(const CountMatrix *matrix) {
  g_autofree guint8 *is_seen = g_new0(guint8, count_matrix_n_species(matrix));
  GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      const char *name = is_seen[cell.species] ? NULL : count_matrix_species_name(matrix, cell.species);

      if (name)
        g_hash_table_add(names, words_fold_name(name));
      is_seen[cell.species] = TRUE;
    }
  }

  return names;
}

static void look_at_row(Search *self, guint row) {
  const CellTable *table = self->reading->table;
  if (roles_rule_of_row(self->reading, row)->is_stated)
    return;

  TokenText room;
  const char *name = cell_table_text(table, row, self->species_column, &room);
  if (*name == '\0' || non_species_says_none(name) || !looks_like_find(self->reading, row, name))
    return;

  if (!self->accounted) {
    self->accounted = list_counted_names(self->matrix);
    self->rows = g_new0(guint8, table->n_rows);
  }

  if (g_hash_table_add(self->accounted, words_fold_name(name))) {
    name_list_add(&self->lost, name, NULL);
    self->rows[row] = TRUE;
  }
}

static void offer_to_count(Notice *warning, const Search *self) {
  const Reading *reading = self->reading;
  guint first = (guint)((guint8 *)memchr(self->rows, TRUE, reading->table->n_rows) - self->rows);

  if (roles_rule_of_row(reading, first) == &rule_count_is_blank) {
    notice_offer_reading(warning, OPTION_LAYOUT, records_layout.name);
    return;
  }

  g_autofree char *lines = selection_spell_rows(reading, self->rows);
  notice_offer_reading(warning, OPTION_KEEP_ROWS, lines);
}

static void warn_of_lost_species(Reading *reading, const CountMatrix *matrix) {
  /* A name that is joined from several cells, or cut short, cannot be looked up by one of them. */
  if (reading_count_columns(reading, COLUMN_SPECIES) != 1 || reading->known)
    return;

  Search search = {
      .reading = reading,
      .matrix = matrix,
      .species_column = reading_find_column(reading, COLUMN_SPECIES, 0),
  };
  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (!roles_row_is_counted(reading, row) && reading->row_roles[row] != ROW_HEADER)
      look_at_row(&search, row);
  }

  guint n_lost = search.lost.count;
  if (n_lost > 0) {
    Notice *warning = notices_warn(
        reading->notices, "ambiguous",
        ngettext("%1$u species is only in rows that were left out or have no count: %2$s.",
                 "%1$u species are only in rows that were left out or have no count: %2$s.", n_lost),
        n_lost, name_list_text(&search.lost));
    offer_to_count(warning, &search);
  }

  g_clear_pointer(&search.accounted, g_hash_table_unref);
  name_list_clear(&search.lost);
  g_free(search.rows);
}

void losses_warn(Reading *reading, const CountMatrix *matrix) {
  g_return_if_fail(reading != NULL);

  if (!matrix)
    return;

  warn_of_large_loss(reading);
  warn_of_lost_species(reading, matrix);
}
