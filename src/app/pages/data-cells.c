/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data-cells.h"

#include "import/layouts/layout.h"
#include "import/reading/corrections.h"

#include <glib/gi18n.h>

enum {
  SPARE_ROWS = 40,
  SPARE_COLUMNS = 1,
  TYPED_COLUMN_WIDTH = 16
};

const char *const column_role_names[] = {"ignored",   "species", "sample", "counts",
                                         "abundance", "total",   "group",  NULL};
const char *const row_role_names[] = {"data", "header", "ignored", "total", "group", NULL};

typedef struct {
  const char *caption, *command;
  GridTint tint;
} RoleLook;

static const RoleLook column_looks[] = {
    [COLUMN_IGNORED] = {N_("left out"), N_("Leave Out"), TINT_DIMMED},
    [COLUMN_SPECIES] = {N_("species"), N_("Species Names"), TINT_SUCCESS},
    [COLUMN_SAMPLE] = {N_("samples"), N_("Sample Names"), TINT_WARNING},
    [COLUMN_COUNTS] = {N_("counts"), N_("Counts"), TINT_ACCENT},
    [COLUMN_ABUNDANCE] = {N_("times seen"), N_("Times Seen, in a Frequency Table"), TINT_SUCCESS},
    [COLUMN_TOTAL] = {N_("total"), NULL, TINT_DIMMED},
    [COLUMN_GROUP] = {N_("groups"), N_("Pool Samples by It"), TINT_WARNING},
};

static const RoleLook row_looks[] = {
    [ROW_DATA] = {NULL, N_("Counts"), TINT_NONE},
    [ROW_HEADER] = {N_("header"), N_("Header"), TINT_NONE},
    [ROW_IGNORED] = {N_("left out"), N_("Leave Out"), TINT_DIMMED},
    [ROW_TOTAL] = {N_("total"), NULL, TINT_DIMMED},
    [ROW_GROUP] = {N_("groups"), N_("Pool Samples by It"), TINT_WARNING},
};

static void fill_heading(const Reading *reading, int row, int column, GridCell *cell) {
  TokenText room;
  RoleLook look = column == GRID_HEADING ? row_looks[reading->row_roles[row]]
                                         : column_looks[reading->column_roles[column]];
  const char *heading = column == GRID_HEADING ? "" : reading_heading(reading, (guint)column, &room);
  cell->caption = look.caption ? _(look.caption) : NULL;
  cell->tint = look.tint;
  cell->is_bold = *heading != '\0';
  cell->is_number = column != GRID_HEADING && (reading->column_roles[column] == COLUMN_COUNTS ||
                                               reading->column_roles[column] == COLUMN_ABUNDANCE);
  if (*heading)
    g_string_append(cell->text, heading);
  else
    g_string_append_printf(cell->text, "%u",
                           column == GRID_HEADING ? cell_table_line(reading->table, row)
                                                  : cell_table_column_number(reading->table, column));
}

static void fill_read_cell(const Reading *reading, int row, int column, GridCell *cell) {
  TokenText room;
  if (row == GRID_HEADING || column == GRID_HEADING) {
    if (row != column)
      fill_heading(reading, row, column, cell);
    return;
  }
  RowRole role = reading->row_roles[row];
  gboolean holds_numbers =
      reading->column_roles[column] == COLUMN_COUNTS || reading->column_roles[column] == COLUMN_ABUNDANCE;
  g_string_append(cell->text, role == ROW_HEADER
                                  ? reading_heading(reading, (guint)column, &room)
                                  : cell_table_text(reading->table, (guint)row, (guint)column, &room));
  cell->is_number = role != ROW_IGNORED &&
                    (holds_numbers ||
                     cell_kind_is_number(cell_table_value(reading->table, (guint)row, (guint)column).kind));
  cell->is_bold = role == ROW_HEADER;
  cell->runs_on = role == ROW_IGNORED && (guint)column + 1 == cell_table_width(reading->table, row);
  cell->tint = role == ROW_DATA ? column_looks[reading->column_roles[column]].tint : row_looks[role].tint;
  if ((guint)row == reading->bad_row && (guint)column == reading->bad_column)
    cell->tint = TINT_ERROR;
}

static guint last_line(const CellTable *table) {
  return table->n_rows > 0 ? cell_table_line(table, table->n_rows - 1) : 0;
}

guint data_cells_line(const Input *input, int row) {
  const CellTable *table = input->reading.table;
  return (guint)row < table->n_rows ? cell_table_line(table, row)
                                    : last_line(table) + 1 + (guint)row - table->n_rows;
}

int data_cells_row(const Input *input, guint line) {
  const CellTable *table = input->reading.table;
  return (int)(line > last_line(table) ? table->n_rows + line - last_line(table) - 1
                                       : cell_table_row_from_line(table, line));
}

static gboolean is_spare(const CellTable *table, int row, int column) {
  return row >= (int)table->n_rows || column >= (int)table->n_columns;
}

const char *data_cells_text(const Input *input, int row, int column, TokenText *room) {
  const CellTable *table = input->corrected ? input->corrected : input->document->table;
  return is_spare(table, row, column) ? "" : cell_table_text(table, (guint)row, (guint)column, room);
}

static gboolean is_corrected(const Input *input, int row, int column) {
  return input->corrections && !input->source->is_typed && row != GRID_HEADING && column != GRID_HEADING &&
         corrections_include(input->corrections, data_cells_line(input, row),
                             cell_table_column_number(input->reading.table, (guint)column));
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  const Input *input = data;
  if (!is_spare(input->reading.table, row, column))
    fill_read_cell(&input->reading, row, column, cell);
  else if (column == GRID_HEADING)
    g_string_append_printf(cell->text, "%u", data_cells_line(input, row));
  if (cell->tint != TINT_ERROR && is_corrected(input, row, column))
    cell->tint = TINT_SELECTED;
}

GridModel data_cells_model(const Input *input) {
  const CellTable *table = input->reading.table;
  return (GridModel){(int)table->n_rows + SPARE_ROWS,
                     (int)table->n_columns + SPARE_COLUMNS,
                     TRUE,
                     fill_cell,
                     (gpointer)input,
                     .narrowest = input->source->is_typed ? TYPED_COLUMN_WIDTH : 0};
}

static void add_role(GMenu *section, const RoleLook *look, const char *action, const char *name) {
  if (!look->command)
    return;
  g_autoptr(GMenuItem) item = g_menu_item_new(_(look->command), NULL);
  g_menu_item_set_action_and_target(item, action, "s", name);
  g_menu_append_item(section, item);
}

GMenuModel *data_cells_menu(const Reading *reading, int row, int column) {
  GMenu *menu = g_menu_new();
  gboolean samples_are_columns = layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS);
  if (column != GRID_HEADING) {
    g_autoptr(GMenu) section = g_menu_new();
    g_autofree char *title =
        g_strdup_printf(_("Column %u"), cell_table_column_number(reading->table, column));
    for (guint i = 1; i <= G_N_ELEMENTS(column_looks); i++) {
      guint role = i % G_N_ELEMENTS(column_looks);
      if (role != COLUMN_GROUP || !samples_are_columns)
        add_role(section, &column_looks[role], "role.column", column_role_names[role]);
    }
    g_menu_append_section(menu, title, G_MENU_MODEL(section));
  }
  if (row != GRID_HEADING) {
    g_autoptr(GMenu) section = g_menu_new();
    g_autofree char *title = g_strdup_printf(_("Line %u"), cell_table_line(reading->table, row));
    for (guint role = 0; role < G_N_ELEMENTS(row_looks); role++)
      if (role != ROW_GROUP || samples_are_columns)
        add_role(section, &row_looks[role], "role.row", row_role_names[role]);
    g_menu_append_section(menu, title, G_MENU_MODEL(section));
  }
  return G_MENU_MODEL(menu);
}
