/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/merged-cells.h"

#include "import/cells/workbooks/sheet-cell.h"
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
  g_return_val_if_fail(ranges != NULL, FALSE);

  if (!memory_check_array(ranges, error))
    return FALSE;

  g_array_append_val(ranges, range);
  return TRUE;
}

static const char *text_of(const CellTable *table, Token token) {
  return table->strings[token - TOKEN_STRING].text;
}

static gboolean is_number(const CellTable *table, Token token) {
  if (token < TOKEN_STRING)
    return TRUE;

  CellValue value = cell_value_parse_either(text_of(table, token), '.');
  return cell_kind_is_number(value.kind);
}

static gboolean starts_row(const CellTable *table, guint row, guint column) {
  for (guint before = 0; before < column; before++)
    if (cell_table_token(table, row, before) != TOKEN_BLANK)
      return FALSE;

  return TRUE;
}

/* Whether a name stands somewhere to the right, and a number somewhere after that. */
static gboolean precedes_name_and_number(const CellTable *table, guint row, guint column) {
  gboolean has_name = FALSE;

  for (guint after = column + 1; after < cell_table_width(table, row); after++) {
    Token token = cell_table_token(table, row, after);
    if (token == TOKEN_BLANK || token == TOKEN_NA)
      continue;

    if (!is_number(table, token))
      has_name = TRUE;
    else if (has_name)
      return TRUE;
  }

  return FALSE;
}

/* Labels come before what they label, so a number is one only if it starts its row or has a name after it. A
 * count merged over two rows must count once. */
static gboolean is_label(const CellTable *table, guint row, guint column) {
  if (!is_number(table, cell_table_token(table, row, column)))
    return TRUE;
  if (precedes_name_and_number(table, row, column))
    return TRUE;

  gboolean ends_row = column + 1 >= cell_table_width(table, row);
  return !ends_row && starts_row(table, row, column);
}

/* A title has its row to itself. */
static gboolean is_title(const CellTable *table, guint row, guint column) {
  return cell_table_width(table, row) == column + 1 && starts_row(table, row, column);
}

/* Whether the row under @range has a number there, and nothing else but blanks. */
static gboolean has_numbers_below(const CellTable *table, const MergedRange *range) {
  guint below = cell_table_row_from_line(table, range->last_line + 1);
  if (below == table->n_rows)
    return FALSE;

  guint last_column = MIN(range->last_column, table->n_columns);
  gboolean has_number = FALSE;

  for (guint column = range->first_column; column <= last_column; column++) {
    Token token = cell_table_token(table, below, column);
    if (token == TOKEN_BLANK)
      continue;

    if (!is_number(table, token))
      return FALSE;
    has_number = TRUE;
  }

  return has_number;
}

static gboolean is_heading(const CellTable *table, guint row, const MergedRange *range) {
  Token token = cell_table_token(table, row, range->first_column);

  if (is_title(table, row, range->first_column) || is_number(table, token))
    return FALSE;

  return has_numbers_below(table, range);
}

/* A label is carried down, and a heading across too. */
static void start_range(const CellTable *table, guint row, const MergedRange *range, Carried *carried) {
  Token token = cell_table_token(table, row, range->first_column);
  if (token == TOKEN_BLANK)
    return;

  gboolean overlaps_another = carried[range->first_column].last_line >= range->first_line;
  if (overlaps_another)
    return;

  Carried label = {.last_line = range->last_line, .token = token};
  gboolean spans_rows = range->last_line > range->first_line;
  gboolean spans_columns = range->last_column > range->first_column;

  if (spans_rows && is_label(table, row, range->first_column))
    carried[range->first_column] = label;

  if (spans_columns && is_heading(table, row, range)) {
    guint last_column = MIN(range->last_column, table->n_columns - 1);

    for (guint column = range->first_column; column <= last_column; column++)
      carried[column] = label;
  }
}

/* Starts the @ranges that begin in @row, looking from the index @next on. Returns the next one after them. */
static guint start_ranges(const CellTable *table, guint row, const GArray *ranges, guint next,
                          Carried *carried) {
  guint line = cell_table_line(table, row);

  for (; next < ranges->len; next++) {
    const MergedRange *range = &g_array_index(ranges, MergedRange, next);

    if (range->first_line > line)
      break;
    if (range->first_line == line)
      start_range(table, row, range, carried);
  }

  return next;
}

static gboolean copy_row(const CellTable *table, guint row, const Carried *carried, TableBuilder *filled,
                         GError **error) {
  guint line = cell_table_line(table, row);

  for (guint column = 0; column < table->n_columns; column++) {
    Token token = cell_table_token(table, row, column);

    if (token == TOKEN_BLANK && carried[column].last_line >= line)
      token = carried[column].token;

    /* Each builder has its own tokens for strings. */
    if (token >= TOKEN_STRING && token != TOKEN_BLANK)
      token = sheet_cell_text(filled, text_of(table, token));

    sheet_cell_put(filled, column, token);
  }

  return table_builder_end_row(filled, line, error);
}

static gboolean copy_rows(const CellTable *table, const GArray *ranges, TableBuilder *filled,
                          GError **error) {
  g_autofree Carried *carried = g_new0(Carried, table->n_columns + 1);
  guint next_range = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    next_range = start_ranges(table, row, ranges, next_range, carried);

    if (!copy_row(table, row, carried, filled, error))
      return FALSE;
  }

  return TRUE;
}

static int compare_first_lines(gconstpointer a, gconstpointer b) {
  const MergedRange *left = a;
  const MergedRange *right = b;

  if (left->first_line == right->first_line)
    return 0;

  return left->first_line < right->first_line ? -1 : 1;
}

gboolean merged_cells_fill(TableBuilder *builder, GArray *ranges, GError **error) {
  g_return_val_if_fail(builder != NULL, FALSE);
  g_return_val_if_fail(ranges != NULL, FALSE);

  if (ranges->len == 0)
    return TRUE;

  /* The sort takes a copy. */
  if (!memory_check(ranges->len * sizeof(MergedRange), error))
    return FALSE;
  g_array_sort(ranges, compare_first_lines);

  const CellTable table = table_builder_peek(builder);
  TableBuilder filled;

  table_builder_init(&filled);
  if (!copy_rows(&table, ranges, &filled, error)) {
    table_builder_clear(&filled);
    return FALSE;
  }

  filled.hidden_lines = g_steal_pointer(&builder->hidden_lines);
  table_builder_clear(builder);
  *builder = filled;

  return TRUE;
}
