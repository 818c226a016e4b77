/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/splitters.h"

#include "import/layouts/layout.h"

enum {
  MOST_ROWS_SEEN = 2000,
  MOST_COLUMNS_SEEN = 100,

  /* A column with more values, or with fewer rows to a value, is a measurement or a label of each row. */
  MOST_VALUES = 60,
  FEWEST_ROWS_A_VALUE = 2
};

typedef struct {
  const Reading *reading;
  GArray *rows;         /* of guint: the data rows that are looked at */
  guint species_column; /* or NO_INDEX */
} Glance;

static GArray *spread_rows(const Reading *reading) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  guint stride = 1 + reading->table->n_rows / MOST_ROWS_SEEN;

  for (guint row = 0; row < reading->table->n_rows; row += stride) {
    if (reading->row_roles[row] == ROW_DATA)
      g_array_append_val(rows, row);
  }

  return rows;
}

static gpointer key_at(const Glance *glance, guint index, guint column) {
  guint row = g_array_index(glance->rows, guint, index);

  return GSIZE_TO_POINTER(cell_table_token(glance->reading->table, row, column));
}

static gboolean has_few_values(const Glance *glance, guint column) {
  g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < glance->rows->len; i++)
    g_hash_table_add(values, key_at(glance, i, column));
  g_hash_table_remove(values, GSIZE_TO_POINTER(TOKEN_BLANK));

  guint count = g_hash_table_size(values);
  return count >= 2 && count <= MOST_VALUES && count * FEWEST_ROWS_A_VALUE <= glance->rows->len;
}

/* As a family or a guild does. */
static gboolean describes_species(const Glance *glance, guint column) {
  if (glance->species_column == NO_INDEX)
    return FALSE;

  g_autoptr(GHashTable) value_of_species = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < glance->rows->len; i++) {
    gpointer species = key_at(glance, i, glance->species_column);
    gpointer value = key_at(glance, i, column);
    gpointer earlier;

    if (species == GSIZE_TO_POINTER(TOKEN_BLANK))
      continue;
    if (g_hash_table_lookup_extended(value_of_species, species, NULL, &earlier) && earlier != value)
      return FALSE;

    g_hash_table_insert(value_of_species, species, value);
  }

  return TRUE;
}

static void add_if_lacking(GArray *fields, const Reading *reading, const Dataset *dataset, Field field) {
  g_autofree char *name = field_name(reading, field);

  if (!attributes_find(dataset->attributes, name))
    g_array_append_val(fields, field);
}

GArray *splitters_list(const Reading *reading, const Dataset *dataset) {
  g_return_val_if_fail(reading != NULL && reading->layout != NULL, NULL);
  g_return_val_if_fail(dataset != NULL, NULL);

  GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS) ||
      layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return fields;

  g_autoptr(GArray) rows = spread_rows(reading);
  Glance glance = {
      .reading = reading, .rows = rows, .species_column = reading_find_column(reading, COLUMN_SPECIES, 0)};

  for (guint column = 0; column < MIN(reading->table->n_columns, MOST_COLUMNS_SEEN); column++) {
    if (reading->column_roles[column] != COLUMN_IGNORED || describes_species(&glance, column))
      continue;

    if (has_few_values(&glance, column))
      add_if_lacking(fields, reading, dataset, (Field){column, FIELD_WHOLE});

    if (fields_hold_dates(reading, column)) {
      add_if_lacking(fields, reading, dataset, (Field){column, FIELD_YEAR});
      add_if_lacking(fields, reading, dataset, (Field){column, FIELD_MONTH});
    }
  }

  return fields;
}
