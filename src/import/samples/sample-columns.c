/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/sample-columns.h"

#include "import/attributes/cell-attributes.h"

static GPtrArray *new_attribute_list(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);
}

static void read_column(SampleColumns *self, const SampleSheet *sheet, guint column,
                        const ReadingOptions *options) {
  const CellTable *table = sheet->document->table;
  guint n_rows = sheet->rows->len;

  g_autofree Token *tokens = g_new(Token, n_rows + 1);
  for (guint row = 0; row < n_rows; row++)
    tokens[row] = cell_table_token(table, g_array_index(sheet->rows, guint, row), column);

  CellSeries series = {
      .table = table,
      .name = sheet->names->pdata[column],
      .origin = ORIGIN_TABLE,
      .tokens = tokens,
      .n_tokens = n_rows,
  };
  g_autoptr(GPtrArray) found = new_attribute_list();
  cell_attributes_add(found, &series, options, self->notices);

  gboolean is_blank = found->len == 0;
  g_ptr_array_add(self->whole,
                  is_blank ? attribute_new(series.name, n_rows) : attribute_ref(found->pdata[0]));

  for (guint i = 1; i < found->len; i++)
    g_ptr_array_add(self->derived, attribute_ref(found->pdata[i]));
}

SampleColumns sample_columns_read(const SampleSheet *sheet, const ReadingOptions *options) {
  g_return_val_if_fail(sheet != NULL, (SampleColumns){0});

  SampleColumns self = {
      .whole = new_attribute_list(), .derived = new_attribute_list(), .notices = notices_new()};

  for (guint column = 0; column < sheet->names->len; column++)
    read_column(&self, sheet, column, options);

  return self;
}

void sample_columns_clear(SampleColumns *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->whole, g_ptr_array_unref);
  g_clear_pointer(&self->derived, g_ptr_array_unref);
  g_clear_pointer(&self->notices, g_ptr_array_unref);
}
