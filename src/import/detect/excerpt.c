/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/excerpt.h"

enum {
  N_STRETCHES = 16,
  MANY_COLUMNS = 128, /* each of which is weighed, so fewer rows must do */
  TESTED_TEXTS = 100
};

#define SHORTEST_MEAN_RUN 2.5

void excerpt_init(Excerpt *self, const Reading *reading, guint n_rows) {
  guint most_rows = reading->table->n_columns > MANY_COLUMNS ? EXCERPT_ROWS / 8 : EXCERPT_ROWS;
  guint stretch = most_rows / N_STRETCHES;
  guint stride = n_rows > most_rows ? reading->table->n_rows / N_STRETCHES : 0;
  guint row = reading_find_data_row(reading, 0);

  self->table = reading->table;
  self->n_rows = 0;

  while (row != NO_INDEX && self->n_rows < most_rows) {
    self->rows[self->n_rows++] = row;
    row = reading_find_data_row(reading, MAX(row + 1, self->n_rows / stretch * stride));
  }
}

static gboolean is_gap(const Excerpt *self, guint row, guint column) {
  return cell_kind_is_gap(cell_table_value(self->table, row, column).kind);
}

RowGroups excerpt_group(const Excerpt *self, const guint *columns, guint n_columns) {
  const guint64 odd_multiplier = G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
  g_autoptr(GHashTable) sizes = g_hash_table_new(NULL, NULL);
  RowGroups grouping = {0};
  guint64 last_key = 0;
  guint run = 0;

  for (guint i = 0; i < self->n_rows; i++) {
    if (is_gap(self, self->rows[i], columns[0]))
      continue;

    guint64 key = 0;
    for (guint j = 0; j < n_columns; j++)
      key = key * odd_multiplier + cell_table_token(self->table, self->rows[i], columns[j]);

    guint size = GPOINTER_TO_UINT(g_hash_table_lookup(sizes, GSIZE_TO_POINTER(key)));
    g_hash_table_insert(sizes, GSIZE_TO_POINTER(key), GUINT_TO_POINTER(size + 1));
    grouping.pairs += size;
    grouping.n_rows++;

    run = key == last_key ? run + 1 : 1;
    grouping.n_runs += run == 1;
    grouping.n_lone += run == 1;
    grouping.n_lone -= run == 2;
    last_key = key;
  }

  grouping.n_groups = g_hash_table_size(sizes);
  return grouping;
}

RowGroups excerpt_group_by(const Excerpt *self, guint column) {
  return excerpt_group(self, &column, 1);
}

RowGroups excerpt_group_by_both(const Excerpt *self, guint column, guint other) {
  return excerpt_group(self, (guint[]){column, other}, 2);
}

double excerpt_agreement(const Excerpt *self, guint column, guint other) {
  double pairs = excerpt_group_by(self, column).pairs;

  return pairs > 0 ? excerpt_group_by_both(self, column, other).pairs / pairs : 1;
}

double excerpt_share_of_texts(const Excerpt *self, guint column, gboolean (*test)(const char *)) {
  guint n_tested = 0;
  guint n_passed = 0;

  for (guint i = 0; i < self->n_rows; i += 1 + self->n_rows / TESTED_TEXTS) {
    if (is_gap(self, self->rows[i], column))
      continue;

    TokenText room;
    n_passed += test(cell_table_text(self->table, self->rows[i], column, &room));
    n_tested++;
  }

  return (double)n_passed / MAX(n_tested, 1);
}

gboolean row_groups_is_in_runs(RowGroups self) {
  return self.n_runs >= 2 && self.n_rows >= SHORTEST_MEAN_RUN * self.n_runs && 3 * self.n_lone <= self.n_runs;
}

double row_groups_unevenness(RowGroups self) {
  /* The squared coefficient of variation of their sizes. */
  double variation = (2 * self.pairs + self.n_rows) * self.n_groups / MAX(self.n_rows * self.n_rows, 1) - 1;

  return CLAMP(2 * variation, 0, 1);
}
