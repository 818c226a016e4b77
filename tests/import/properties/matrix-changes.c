/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The totals, summaries and traits that people add to a matrix, as a column or as a row. */
#include "table-changes.h"

#include <math.h>

/* The counts as the table has them, or turned round, so that a line can be added to either side. */
typedef struct {
  MadeTable *table;
  gboolean adds_row;
  gboolean
      adds_to_species; /* the new line stands beside those of the species, and has a value for each site */
  int n_lines;
  int length;
} Side;

static Side draw_side(MadeTable *table) {
  Side side = {.table = table, .adds_row = made_one_in(table, 2)};
  gboolean rows_are_species = made_table_row(table, 0).species != NONE;

  side.adds_to_species = side.adds_row == rows_are_species;
  side.n_lines = side.adds_to_species ? table->n_species : table->n_sites;
  side.length = side.adds_to_species ? table->n_sites : table->n_species;

  return side;
}

static int count_at(const Side *side, int line, int place) {
  return side->adds_to_species ? side->table->counts[line][place] : side->table->counts[place][line];
}

/* The column of the counts of one species or site. */
static guint find_column(const Side *side, gboolean of_species, int index) {
  const MadeTable *table = side->table;
  const char *name = of_species ? table->species[index] : table->sites[index];
  guint column = 0;

  while (((MadeColumn *)table->columns->pdata[column])->heading != name)
    column++;

  return column;
}

/* Before line @position, or after the last. */
static void insert_line(const Side *side, int position, const char *name, const char *const *values) {
  MadeTable *table = side->table;

  if (!side->adds_row) {
    gboolean is_last = position == side->n_lines;
    guint column = find_column(side, side->adds_to_species, position - is_last) + is_last;
    MadeColumn *added = made_table_add_column(table, name);

    for (int place = 0; place < side->length; place++)
      made_column_add(added, values[place]);
    made_table_move_column(table, table->columns->len - 1, column);
    return;
  }

  made_table_add_row(table, NONE, NONE);
  for (guint i = 0; i < table->columns->len; i++)
    g_ptr_array_insert(((MadeColumn *)table->columns->pdata[i])->cells, position,
                       (gpointer)(i == 0 ? name : ""));

  for (int place = 0; place < side->length; place++) {
    MadeColumn *column = table->columns->pdata[find_column(side, !side->adds_to_species, place)];
    column->cells->pdata[position] = (gpointer)values[place];
  }
}

static void insert_sum(const Side *side, int first, int end, int position, const char *name) {
  const char *values[MOST_SPECIES];

  for (int place = 0; place < side->length; place++) {
    int sum = 0;
    for (int line = first; line < end; line++)
      sum += count_at(side, line, place);

    values[place] = made_text(side->table, "%d", sum);
  }

  insert_line(side, position, name, values);
}

static int draw_end(const Side *side) {
  return made_one_in(side->table, 4) ? 0 : side->n_lines;
}

static void add_total(MadeTable *table) {
  Side side = draw_side(table);
  const char *name = made_pick(table, "Total|Sum|N|Razem|Итого|all_caught");

  insert_sum(&side, 0, side.n_lines, draw_end(&side), name);
}

static void add_subtotals(MadeTable *table) {
  Side side = draw_side(table);
  const char *name = made_pick(table, "Subtotal|Sum|Total");
  int half = side.n_lines / 2;

  insert_sum(&side, half, side.n_lines, side.n_lines, name);
  if (half > 1)
    insert_sum(&side, 0, half, half, name);
}

static void add_summary(MadeTable *table) {
  Side side = draw_side(table);
  gboolean is_richness = made_one_in(table, 2);
  const char *values[MOST_SPECIES];

  for (int place = 0; place < side.length; place++) {
    int richness = 0;
    for (int line = 0; line < side.n_lines; line++)
      richness += count_at(&side, line, place) > 0;

    values[place] =
        is_richness ? made_text(table, "%d", richness) : made_text(table, "%.2f", log(richness + 0.3));
  }

  const char *name =
      made_pick(table, is_richness ? "Richness|S|Occupancy|Bogactwo" : "Shannon|H|Index|Wskaźnik");
  insert_line(&side, side.n_lines, name, values);
}

static void insert_drawn(MadeTable *table, const char *names, const char *choices, gboolean may_be_inside) {
  Side side = draw_side(table);
  const char *values[MOST_SPECIES];

  for (int place = 0; place < side.length; place++)
    values[place] = made_pick(table, choices);

  int position = may_be_inside ? made_between(table, 0, side.n_lines) : draw_end(&side);
  insert_line(&side, position, made_pick(table, names), values);
}

static void add_dose(MadeTable *table) {
  insert_drawn(table, "Dose|dose_mg|Dawka", "0.25|0.5|1.5|2.5", TRUE);
}

static void add_measurement(MadeTable *table) {
  insert_drawn(table, "Size|Höjd|body_mm|Depth", "310|325|360|385|402|455", TRUE);
}

/* Only its name can give it away. */
static void add_score(MadeTable *table) {
  insert_drawn(table, "weed_score|wave_exposure|soil_depth", "0|1|2|3", FALSE);
}

const TableChange matrix_changes[] = {
    {"total-added", add_total, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"subtotals-added", add_subtotals, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"summary-added", add_summary, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"dose-added", add_dose, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"measurement-added", add_measurement, .is_harmless = TRUE, .keeps_samples = TRUE},
    {"score-added", add_score, .keeps_samples = TRUE},
};

const guint n_matrix_changes = G_N_ELEMENTS(matrix_changes);
