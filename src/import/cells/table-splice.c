/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/table-splice.h"

#include "import/memory.h"

#include <string.h>

enum {
  NEW_TEXT_BYTES = 1024
};

typedef struct {
  CellTable *result; /* whose n_rows grows */
  GArray *line_runs;
  guint last_line;
} Splice;

/* Up to @most_new may be added in all. */
static void add_string(CellTable *table, CellString string, guint most_new) {
  if (table->borrows_strings) {
    CellString *own = g_new(CellString, (gsize)table->n_strings + most_new);

    memcpy(own, table->strings, table->n_strings * sizeof(CellString));
    table->strings = own;
    table->borrows_strings = FALSE;
  }

  string.text = g_string_chunk_insert(table->texts, string.text);
  table->strings[table->n_strings] = string;
  table->n_strings++;
}

/* Gives @result the strings of both. Returns its token for each string of @patch. */
static Token *merge_strings(CellTable *result, const CellTable *table, const CellTable *patch) {
  Token *tokens = g_new0(Token, patch->n_strings);
  g_autoptr(GHashTable) token_of_text = g_hash_table_new(g_str_hash, g_str_equal);
  guint8 starts_text[G_MAXUINT8 + 1] = {0};

  tokens[TOKEN_BLANK - TOKEN_STRING] = TOKEN_BLANK;
  for (guint i = 1; i < patch->n_strings; i++) {
    g_hash_table_insert(token_of_text, (char *)patch->strings[i].text, &tokens[i]);
    starts_text[(guchar)*patch->strings[i].text] = TRUE;
  }

  /* Of two equal strings, cells hold the first. */
  for (guint i = 0; i < table->n_strings; i++) {
    const char *text = table->strings[i].text;
    Token *token = starts_text[(guchar)*text] ? g_hash_table_lookup(token_of_text, text) : NULL;

    if (token && *token == 0)
      *token = TOKEN_STRING + i;
  }

  for (guint i = 1; i < patch->n_strings; i++) {
    CellString string = patch->strings[i];
    Token *token = g_hash_table_lookup(token_of_text, string.text);

    if (*token == 0) {
      *token = TOKEN_STRING + result->n_strings;
      add_string(result, string, patch->n_strings);
    }

    tokens[i] = *token;
  }

  return tokens;
}

/* Adds the rows of @from up to @end, with their tokens as they are. */
static void add_rows(Splice *self, const CellTable *from, guint first, guint end) {
  CellTable *result = self->result;
  guint from_cell = cell_table_first_cell(from, first);
  guint to_cell = result->rows[result->n_rows].first_cell;
  guint n_cells = cell_table_first_cell(from, end) - from_cell;

  memcpy(result->cells + to_cell, from->cells + from_cell, n_cells * sizeof(Cell));

  for (guint row = first; row < end; row++) {
    LineRun run = {.row = result->n_rows, .line = cell_table_line(from, row)};
    if (run.row == 0 || run.line != self->last_line + 1)
      g_array_append_val(self->line_runs, run);
    self->last_line = run.line;

    result->rows[result->n_rows] = (CellRow){
        .first_cell = to_cell + (cell_table_first_cell(from, row) - from_cell),
        .width = cell_table_width(from, row),
        .filler = cell_table_filler(from, row),
    };
    result->n_columns = MAX(result->n_columns, cell_table_width(from, row));
    result->n_rows++;
  }

  result->rows[result->n_rows].first_cell = to_cell + n_cells;
}

static void add_patched_line(Splice *self, const CellTable *patch, const Token *tokens, guint line) {
  CellTable *result = self->result;
  guint first_cell = cell_table_n_cells(result);

  add_rows(self, patch, cell_table_row_from_line(patch, line), cell_table_row_from_line(patch, line + 1));

  for (guint i = first_cell; i < cell_table_n_cells(result); i++) {
    Cell *cell = &result->cells[i];

    if (cell->token >= TOKEN_STRING)
      cell->token = tokens[cell->token - TOKEN_STRING];
  }
}

CellTable *table_splice(const CellTable *table, const CellTable *patch, const GArray *lines, GError **error) {
  g_return_val_if_fail(table != NULL, NULL);
  g_return_val_if_fail(patch != NULL, NULL);
  g_return_val_if_fail(lines != NULL, NULL);

  gsize most_rows = (gsize)table->n_rows + patch->n_rows + 1;
  gsize most_cells = (gsize)cell_table_n_cells(table) + cell_table_n_cells(patch) + 1;
  gsize bytes =
      most_rows * sizeof(CellRow) + most_cells * sizeof(Cell) + table->n_strings * sizeof(CellString);
  if (!memory_check(bytes, error))
    return NULL;

  CellTable *result = g_new(CellTable, 1);
  *result = (CellTable){
      .margin = table->margin,
      .rows = g_new0(CellRow, most_rows),
      .cells = g_new(Cell, most_cells),
      .strings = table->strings,
      .n_strings = table->n_strings,
      .kinds = table->kinds,
      .borrows_strings = TRUE,
      .texts = g_string_chunk_new(NEW_TEXT_BYTES),
      .decimal_mark = table->decimal_mark,
  };

  g_autofree Token *tokens = merge_strings(result, table, patch);
  if (!result->borrows_strings)
    cell_table_list_kinds(result);

  g_autoptr(GArray) line_runs = g_array_new(FALSE, FALSE, sizeof(LineRun));
  Splice self = {.result = result, .line_runs = line_runs};
  guint next_row = 0;

  for (guint i = 0; i < lines->len; i++) {
    guint line = g_array_index(lines, guint, i);

    add_rows(&self, table, next_row, cell_table_row_from_line(table, line));
    add_patched_line(&self, patch, tokens, line);
    next_row = cell_table_row_from_line(table, line + 1);
  }
  add_rows(&self, table, next_row, table->n_rows);

  result->n_line_runs = line_runs->len;
  result->line_runs = g_array_steal(line_runs, NULL);

  return result;
}
