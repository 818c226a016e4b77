/* SPDX-License-Identifier: GPL-3.0-or-later */

/* From a builder's rows to a table: what can be settled only once all the cells are known. */
#include "import/cells/table-builder.h"

#include "import/cells/margin.h"
#include "import/cells/text/encoding.h"

enum {
  /* A preview holds only the texts that it has recoded. */
  PREVIEW_TEXT_BYTES = 1024
};

static void give_values(CellTable *table, char decimal_mark, MarkVotes whole_with) {
  if (decimal_mark)
    table->decimal_mark = decimal_mark;
  else
    decimal_mark_decide(table, whole_with);

  for (guint i = 0; i < table->n_strings; i++) {
    CellString *string = &table->strings[i];

    string->value = cell_value_parse_either(string->text, table->decimal_mark);
  }
}

/* Returns the name of the legacy encoding, if there was one. */
static char *interpret(CellTable *table, char decimal_mark, MarkVotes whole_with) {
  char *legacy_encoding = encoding_repair_strings(table);

  give_values(table, decimal_mark, whole_with);
  cell_table_list_kinds(table);
  margin_remove(table);

  return legacy_encoding;
}

CellTable *table_builder_finish(TableBuilder *self, char decimal_mark, char **legacy_encoding) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(legacy_encoding != NULL, NULL);

  CellTable *table = g_new(CellTable, 1);

  *table = table_builder_peek(self);
  table->rows = g_steal_pointer(&self->rows);
  table->cells = g_renew(Cell, g_steal_pointer(&self->cells), self->n_cells + 1);
  table->line_runs = g_array_steal(self->line_runs, NULL);
  table->strings = g_array_steal(self->strings.list, NULL);
  table->texts = g_steal_pointer(&self->strings.texts);
  table->hidden_lines = g_steal_pointer(&self->hidden_lines);
  table->is_biom = self->is_biom;
  string_pool_clear(&self->strings);

  *legacy_encoding = interpret(table, decimal_mark, self->whole_with);

  /* Step 4 of skips.h. The watch starts last, so that it sees only what the reading looks at. */
  if (self->skimmed_end > 0)
    cell_table_watch_rows(table, WATCH_UNREAD_CELLS, WHOLE_FIRST_ROWS, self->skimmed_end);

  return table;
}

CellTable *table_builder_preview(const TableBuilder *self, char decimal_mark) {
  g_return_val_if_fail(self != NULL, NULL);

  CellTable *table = g_new(CellTable, 1);

  *table = table_builder_peek(self);
  table->rows = g_memdup2(table->rows, ((gsize)table->n_rows + 1) * sizeof(CellRow));
  table->cells = g_memdup2(table->cells, self->n_cells * sizeof(Cell));
  table->line_runs = g_memdup2(table->line_runs, table->n_line_runs * sizeof(LineRun));
  table->strings = g_memdup2(table->strings, table->n_strings * sizeof(CellString));
  table->texts = g_string_chunk_new(PREVIEW_TEXT_BYTES);

  char *legacy_encoding = interpret(table, decimal_mark, self->whole_with);
  g_free(legacy_encoding);

  return table;
}
