/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/sample-columns.h"

#include "data/attribute-text.h"
#include "data/attribute.h"

#include <math.h>

static Attribute *read_column(const SampleSheet *sheet, guint column) {
  const CellTable *table = sheet->document->table;
  guint n_rows = sheet->rows->len;
  g_autofree AttributeValue *values = g_new0(AttributeValue, n_rows + 1);
  g_autofree TokenText *rooms = g_new(TokenText, n_rows + 1);

  for (guint row = 0; row < n_rows; row++) {
    CellValue cell = cell_table_value(table, g_array_index(sheet->rows, guint, row), column);
    if (cell_kind_is_gap(cell.kind))
      continue;

    values[row].text = sample_sheet_text(sheet, row, column, &rooms[row]);
    values[row].number =
        cell.kind == CELL_COUNT ? (double)cell.count : attribute_parse_number_or_date(values[row].text);
  }

  return attribute_new_from_values(sheet->names->pdata[column], ORIGIN_TABLE, values, n_rows);
}

GPtrArray *sample_columns_read(const SampleSheet *sheet) {
  g_return_val_if_fail(sheet != NULL, NULL);

  GPtrArray *columns = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);

  for (guint column = 0; column < sheet->names->len; column++)
    g_ptr_array_add(columns, read_column(sheet, column));

  return columns;
}
