/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/row-attributes.h"

#include "import/attributes/cell-attributes.h"
#include "import/detect/groups.h"
#include "import/layouts/layout.h"
#include "import/reading/roles.h"
#include "import/recognise/known-export.h"

enum {
  MOST_ROWS = 500
};

static gboolean may_describe_samples(const Reading *reading, guint row) {
  if (reading->row_roles[row] == ROW_GROUP)
    return TRUE;
  if (reading->row_roles[row] != ROW_IGNORED)
    return FALSE;

  const RoleRule *rule = roles_rule_of_row(reading, row);
  return rule && rule->may_describe_samples;
}

/* A cell for each unit. Sets @n_columns to the number of those that the table lists. */
static Token *read_row(const Reading *reading, guint row, guint n_units, guint *n_columns) {
  Token *tokens = g_new0(Token, n_units);
  guint shift = row == reading->header ? reading->header_shift : 0;

  *n_columns = 0;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    tokens[*n_columns] = column < shift ? TOKEN_BLANK : cell_table_token(reading->table, row, column - shift);
    (*n_columns)++;
  }

  for (guint unit = *n_columns; unit < n_units; unit++)
    tokens[unit] = TOKEN_BLANK;

  return tokens;
}

static guint count_filled(const Token *tokens, guint n_tokens) {
  guint count = 0;

  for (guint i = 0; i < n_tokens; i++) {
    if (tokens[i] != TOKEN_BLANK)
      count++;
  }

  return count;
}

static gboolean repeats_header(const Reading *reading, guint row) {
  guint column = reading_find_column(reading, COLUMN_COUNTS, 0);

  return reading->header != NO_INDEX &&
         cell_table_token(reading->table, row, column) == cell_table_token(reading->table, reading->header, column) &&
         cell_table_token(reading->table, row, 0) == cell_table_token(reading->table, reading->header, 0);
}

static void add_row(GPtrArray *attributes, const Reading *reading, guint row, guint n_units) {
  guint n_columns;
  g_autofree Token *tokens = read_row(reading, row, n_units, &n_columns);
  guint n_filled = count_filled(tokens, n_columns);

  /* One cell alone is a title. */
  gboolean is_chosen = reading->row_roles[row] == ROW_GROUP;
  if (!is_chosen && (n_filled < 2 || repeats_header(reading, row)))
    return;

  gboolean looks_merged = tokens[0] != TOKEN_BLANK && 2 * n_filled <= n_columns;
  if (is_chosen || looks_merged)
    cell_attributes_fill_gaps(tokens, n_columns);

  g_autofree char *name = groups_name_row(reading, row);
  if (!is_chosen && attributes_find(attributes, name))
    return;

  CellSeries series = {reading->table, name, ORIGIN_FILE, tokens, n_units};
  cell_attributes_add(attributes, &series, reading->options, reading->notices);
}

/* The headings are the samples' names, which may be years, depths or dates. */
static void add_header(GPtrArray *attributes, const Reading *reading, guint n_units) {
  guint n_columns;
  g_autofree Token *tokens = read_row(reading, reading->header, n_units, &n_columns);

  CellSeries series = {reading->table, "name", ORIGIN_NAMES, tokens, n_units};
  g_autoptr(Attribute) names = cell_attribute_new(&series, reading->options);

  /* Other names tell no more than the samples do, unless some are repeated. */
  if (attribute_is_numeric(names) || names->levels->len < count_filled(tokens, n_units))
    cell_attributes_add(attributes, &series, reading->options, reading->notices);
}

void row_attributes_add(GPtrArray *attributes, const Tally *tally) {
  g_return_if_fail(attributes != NULL);
  g_return_if_fail(tally != NULL);

  const Reading *reading = tally->reading;
  gboolean finds_own_units = reading->known && reading->known->collect;
  if (!layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS) || finds_own_units)
    return;

  guint n_units = tally->sample_of_unit->len;
  g_assert(n_units >= reading_count_columns(reading, COLUMN_COUNTS));

  if (reading->header != NO_INDEX)
    add_header(attributes, reading, n_units);

  guint n_tried = 0;
  for (guint row = 0; row < reading->table->n_rows; row++) {
    gboolean has_room = n_tried < MOST_ROWS || reading->row_roles[row] == ROW_GROUP;

    if (has_room && may_describe_samples(reading, row)) {
      add_row(attributes, reading, row, n_units);
      n_tried++;
    }
  }
}
