/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/merged-cells.h"

#include "import/cells/sheet-cell.h"
#include "import/memory.h"

/* The label that a column takes in the rows under a merged cell. */
typedef struct {
  guint last_line;
  Token token;
} Carried;

GArray *merged_ranges_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(MergedRange));
}

gboolean merged_ranges_add(GArray *ranges, MergedRange range, GError **error) {
  if (!memory_check_array(ranges, error))
    return FALSE;
  g_array_append_val(ranges, range);
  return TRUE;
}

static gboolean is_number(const CellTable *table, Token token) {
  return token < TOKEN_STRING ||
         cell_kind_is_number(cell_value_parse_either(table->strings[token - TOKEN_STRING].text, '.').kind);
}

/* Labels come before what they label, so a number is one only if it starts its row or has a name after it. A
 * count merged over two rows must count once. */
static gboolean is_label(const CellTable *table, guint row, guint column) {
  if (!is_number(table, cell_table_token(table, row, column)))
    return TRUE;
  gboolean starts_row = TRUE, has_name_after = FALSE;
  for (guint other = 0; other < cell_table_width(table, row); other++) {
    Token token = cell_table_token(table, row, other);
    if (token == TOKEN_BLANK || other == column)
      continue;
    starts_row &= other > column;
    if (other > column && has_name_after && is_number(table, token))
      return TRUE;
    has_name_after |= other > column && token != TOKEN_NA && !is_number(table, token);
  }
  return starts_row && column + 1 < cell_table_width(table, row);
}

/* Whether the range is a heading over columns of numbers. A title has its row to itself. */
static gboolean heads_numbers(const CellTable *table, guint row, const MergedRange *range) {
  guint below = cell_table_row_from_line(table, range->last_line + 1);
  gboolean is_alone = cell_table_width(table, row) == range->first_column + 1;
  for (guint column = 0; column < range->first_column && is_alone; column++)
    is_alone = cell_table_token(table, row, column) == TOKEN_BLANK;
  if (is_alone || below == table->n_rows ||
      is_number(table, cell_table_token(table, row, range->first_column)))
    return FALSE;
  gboolean has_number = FALSE;
  for (guint column = range->first_column; column <= MIN(range->last_column, table->n_columns); column++) {
    Token token = cell_table_token(table, below, column);
    if (token != TOKEN_BLANK && !is_number(table, token))
      return FALSE;
    has_number |= token != TOKEN_BLANK;
  }
  return has_number;
}

static void start_range(const CellTable *table, guint row, const MergedRange *range, Carried *carried) {
  Token token = cell_table_token(table, row, range->first_column);
  if (token == TOKEN_BLANK || carried[range->first_column].last_line >= range->first_line)
    return;
  if (range->last_line > range->first_line && is_label(table, row, range->first_column))
    carried[range->first_column] = (Carried){range->last_line, token};
  if (range->last_column > range->first_column && heads_numbers(table, row, range))
    for (guint column = range->first_column; column <= MIN(range->last_column, table->n_columns - 1);
         column++)
      carried[column] = (Carried){range->last_line, token};
}

static gboolean copy_row(const CellTable *table, guint row, const Carried *carried, TableBuilder *filled,
                         GError **error) {
  guint line = cell_table_line(table, row);
  for (guint column = 0; column < table->n_columns; column++) {
    Token token = cell_table_token(table, row, column);
    if (token == TOKEN_BLANK && carried[column].last_line >= line)
      token = carried[column].token;
    if (token >= TOKEN_STRING && token != TOKEN_BLANK)
      token = sheet_cell_text(filled, table->strings[token - TOKEN_STRING].text);
    sheet_cell_put(filled, column, token);
  }
  return table_builder_end_row(filled, line, error);
}

static int compare_lines(gconstpointer a, gconstpointer b) {
  guint left = ((const MergedRange *)a)->first_line, right = ((const MergedRange *)b)->first_line;
  return (left > right) - (left < right);
}

gboolean merged_cells_fill(TableBuilder *builder, GArray *ranges, GError **error) {
  if (ranges->len == 0)
    return TRUE;
  if (!memory_check(ranges->len * sizeof(MergedRange), error))
    return FALSE;
  g_array_sort(ranges, compare_lines);
  const CellTable table = table_builder_peek(builder);
  g_autofree Carried *carried = g_new0(Carried, table.n_columns + 1);
  g_auto(TableBuilder) filled;
  table_builder_init(&filled);
  for (guint row = 0, next = 0; row < table.n_rows; row++) {
    for (; next < ranges->len; next++) {
      const MergedRange *range = &g_array_index(ranges, MergedRange, next);
      if (range->first_line > cell_table_line(&table, row))
        break;
      if (range->first_line == cell_table_line(&table, row))
        start_range(&table, row, range, carried);
    }
    if (!copy_row(&table, row, carried, &filled, error))
      return FALSE;
  }
  TableBuilder unfilled = *builder;
  *builder = filled;
  filled = unfilled;
  return TRUE;
}
