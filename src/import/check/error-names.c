/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/error-names.h"

#include "import/cells/workbooks/sheet-cell.h"

#include <glib/gi18n.h>

static gboolean is_counted(const CountMatrix *matrix, guint species) {
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      if (cell.species == species)
        return TRUE;
    }
  }

  return FALSE;
}

static gboolean refuse(Reading *reading, guint row, guint column, const char *name, GError **error) {
  if (g_str_equal(name, UNSAVED_FORMULA))
    return reading_refuse_count(reading, row, column, error);

  return reading_refuse_cell(reading, row, column,
                             _("is a spreadsheet’s error, not the name of a species. Correct the cell, or "
                               "leave out its row or column."),
                             error);
}

/* Refuses the cell that holds @name, in a column of species or else in the header. */
static gboolean check_cells(Reading *reading, const char *name, GError **error) {
  FOR_COLUMNS (column, reading, COLUMN_SPECIES) {
    FOR_DATA_ROWS (row, reading) {
      TokenText room;
      if (g_str_equal(cell_table_text(reading->table, row, column, &room), name))
        return refuse(reading, row, column, name, error);
    }
  }

  guint column = reading_find_heading(reading, name);
  if (column != NO_INDEX)
    return refuse(reading, reading->header, column - reading->header_shift, name, error);

  return TRUE;
}

gboolean error_names_check(Reading *reading, const CountMatrix *matrix, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);
  g_return_val_if_fail(matrix != NULL, FALSE);

  if (!count_matrix_names_any_species(matrix))
    return TRUE;

  for (guint species = 0; species < count_matrix_n_species(matrix); species++) {
    const char *name = count_matrix_species_name(matrix, species);
    gboolean is_error = name && sheet_cell_is_error(name);
    if (!is_error || !is_counted(matrix, species))
      continue;

    if (!check_cells(reading, name, error))
      return FALSE;
  }

  return TRUE;
}
