/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data-cells.h"

#include "import/layouts/layout.h"
#include "import/reading/corrections.h"

#include <glib/gi18n.h>

enum {
  SPARE_ROWS = 40,
  SPARE_COLUMNS = 1,
  TYPED_COLUMN_WIDTH = 16 /* in characters */
};

const char *const column_role_names[] = {"ignored",   "species", "sample", "counts",
                                         "abundance", "total",   "group",  NULL};
const char *const row_role_names[] = {"data", "header", "ignored", "total", "group", NULL};

typedef struct {
  const char *caption; /* of the heading, or NULL */
  const char *command; /* in the menu, or NULL for a role that cannot be chosen */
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

static guint last_line(const CellTable *table) {
  return table->n_rows > 0 ? cell_table_line(table, table->n_rows - 1) : 0;
}

guint data_cells_line(const Input *input, int row) {
  g_return_val_if_fail(input != NULL, 0);

  const CellTable *table = input->reading.table;
  if ((guint)row < table->n_rows)
    return cell_table_line(table, row);

  guint spare_rows_above = (guint)row - table->n_rows;

  return last_line(table) + 1 + spare_rows_above;
}

int data_cells_row(const Input *input, guint line) {
  g_return_val_if_fail(input != NULL, 0);

  const CellTable *table = input->reading.table;
  if (line <= last_line(table))
    return (int)cell_table_row_from_line(table, line);

  guint spare_rows_above = line - last_line(table) - 1;

  return (int)(table->n_rows + spare_rows_above);
}

static gboolean is_spare(const CellTable *table, int row, int column) {
  return row >= (int)table->n_rows || column >= (int)table->n_columns;
}

const char *data_cells_text(const Input *input, int row, int column, TokenText *room) {
  g_return_val_if_fail(input != NULL, "");
  g_return_val_if_fail(row >= 0 && column >= 0, "");
  g_return_val_if_fail(room != NULL, "");

  const CellTable *table = input->corrected ? input->corrected : input->document->table;
  if (is_spare(table, row, column))
    return "";

  return cell_table_text(table, (guint)row, (guint)column, room);
}

static gboolean holds_numbers(ColumnRole role) {
  return role == COLUMN_COUNTS || role == COLUMN_ABUNDANCE;
}

static void show_role(const RoleLook *look, GridCell *cell) {
  cell->caption = look->caption ? _(look->caption) : NULL;
  cell->tint = look->tint;
}

static void fill_row_heading(const Reading *reading, guint row, GridCell *cell) {
  show_role(&row_looks[reading->row_roles[row]], cell);
  g_string_append_printf(cell->text, "%u", cell_table_line(reading->table, row));
}

static void fill_column_heading(const Reading *reading, guint column, GridCell *cell) {
  ColumnRole role = reading->column_roles[column];

  show_role(&column_looks[role], cell);
  cell->is_number = holds_numbers(role);

  TokenText room;
  const char *heading = reading_heading(reading, column, &room);
  if (*heading) {
    cell->is_bold = TRUE;
    g_string_append(cell->text, heading);
  } else {
    g_string_append_printf(cell->text, "%u", cell_table_column_number(reading->table, column));
  }
}

static gboolean is_number(const Reading *reading, guint row, guint column) {
  if (reading->row_roles[row] == ROW_IGNORED)
    return FALSE;

  if (holds_numbers(reading->column_roles[column]))
    return TRUE;

  return cell_kind_is_number(cell_table_value(reading->table, row, column).kind);
}

static GridTint tint_of(const Reading *reading, guint row, guint column) {
  RowRole role = reading->row_roles[row];

  if (row == reading->bad_row && column == reading->bad_column)
    return TINT_ERROR;

  if (role != ROW_DATA)
    return row_looks[role].tint;

  return column_looks[reading->column_roles[column]].tint;
}

static void fill_body_cell(const Reading *reading, guint row, guint column, GridCell *cell) {
  RowRole role = reading->row_roles[row];
  TokenText room;

  if (role == ROW_HEADER)
    g_string_append(cell->text, reading_heading(reading, column, &room));
  else
    g_string_append(cell->text, cell_table_text(reading->table, row, column, &room));

  cell->tint = tint_of(reading, row, column);
  cell->is_number = is_number(reading, row, column);
  cell->is_bold = role == ROW_HEADER;

  /* The last cell of a title or a remark. */
  cell->runs_on = role == ROW_IGNORED && column + 1 == cell_table_width(reading->table, row);
}

static void fill_read_cell(const Reading *reading, int row, int column, GridCell *cell) {
  if (row == GRID_HEADING && column == GRID_HEADING)
    return;

  if (row == GRID_HEADING)
    fill_column_heading(reading, (guint)column, cell);
  else if (column == GRID_HEADING)
    fill_row_heading(reading, (guint)row, cell);
  else
    fill_body_cell(reading, (guint)row, (guint)column, cell);
}

static gboolean is_corrected(const Input *input, int row, int column) {
  /* Every cell of a typed table is a correction, so none is marked. */
  if (!input->corrections || input->source->is_typed)
    return FALSE;

  if (row == GRID_HEADING || column == GRID_HEADING)
    return FALSE;

  guint line = data_cells_line(input, row);
  guint file_column = cell_table_column_number(input->reading.table, (guint)column);

  return corrections_include(input->corrections, line, file_column);
}

static gboolean is_in_answer(const Answer *answer, const Reading *reading, int row, int column) {
  gboolean is_heading = row == GRID_HEADING || (guint)row == reading->header;

  if (column == GRID_HEADING)
    return FALSE;
  if (answer->place == PLACE_HEADINGS && is_heading && reading->column_roles[column] == COLUMN_COUNTS)
    return TRUE;

  return answer->columns[column] && (is_heading || reading->row_roles[row] == ROW_DATA);
}

/* The colours of the other roles give way, so that the answer stands out. */
static void mark_answer(const DataCells *cells, int row, int column, GridCell *cell) {
  const Reading *reading = &cells->input->reading;

  if (is_spare(reading->table, row, column) || cell->tint == TINT_ERROR)
    return;

  if (is_in_answer(&cells->answer, reading, row, column))
    cell->tint = TINT_SELECTED;
  else if (cell->tint != TINT_DIMMED || row == GRID_HEADING || reading->row_roles[row] == ROW_DATA)
    cell->tint = TINT_NONE;
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  const DataCells *cells = data;
  const Input *input = cells->input;

  if (!is_spare(input->reading.table, row, column))
    fill_read_cell(&input->reading, row, column, cell);
  else if (column == GRID_HEADING)
    g_string_append_printf(cell->text, "%u", data_cells_line(input, row));

  if (cells->answer.columns)
    mark_answer(cells, row, column, cell);
  else if (cell->tint != TINT_ERROR && is_corrected(input, row, column))
    cell->tint = TINT_SELECTED;
}

GridModel data_cells_model(DataCells *cells) {
  g_return_val_if_fail(cells != NULL, (GridModel){0});

  const Input *input = cells->input;
  const CellTable *table = input->reading.table;

  return (GridModel){
      .n_rows = (int)table->n_rows + SPARE_ROWS,
      .n_columns = (int)table->n_columns + SPARE_COLUMNS,
      .has_captions = TRUE,
      .fill = fill_cell,
      .data = cells,
      .narrowest = input->source->is_typed ? TYPED_COLUMN_WIDTH : 0,
  };
}

static void add_role(GMenu *section, const RoleLook *look, const char *action, const char *name) {
  if (!look->command)
    return;

  g_autoptr(GMenuItem) item = g_menu_item_new(_(look->command), NULL);
  g_menu_item_set_action_and_target(item, action, "s", name);
  g_menu_append_item(section, item);
}

static void add_column_role(GMenu *section, ColumnRole role) {
  add_role(section, &column_looks[role], "role.column", column_role_names[role]);
}

static void offer_to_extend_names(GMenu *section, const Reading *reading, guint column) {
  gboolean has_names = reading_find_column(reading, COLUMN_SAMPLE, 0) != NO_INDEX;
  if (!has_names || reading->column_roles[column] == COLUMN_SAMPLE)
    return;

  g_autoptr(GMenuItem) item = g_menu_item_new(_("Add to the Sample Names"), NULL);
  g_menu_item_set_action_and_target(item, "win.add-sample-column", "u", column);
  g_menu_append_item(section, item);
}

static void add_column_section(GMenu *menu, const Reading *reading, guint column) {
  g_autoptr(GMenu) section = g_menu_new();
  gboolean can_pool = !layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS);

  for (ColumnRole role = 0; role < G_N_ELEMENTS(column_looks); role++) {
    if (role == COLUMN_IGNORED || (role == COLUMN_GROUP && !can_pool))
      continue;

    add_column_role(section, role);
    if (role == COLUMN_SAMPLE && can_pool)
      offer_to_extend_names(section, reading, column);
  }

  /* Leaving out comes last. */
  add_column_role(section, COLUMN_IGNORED);

  g_autofree char *title = g_strdup_printf(_("Column %u"), cell_table_column_number(reading->table, column));
  g_menu_append_section(menu, title, G_MENU_MODEL(section));
}

static void add_row_section(GMenu *menu, const Reading *reading, guint row) {
  g_autoptr(GMenu) section = g_menu_new();
  gboolean can_pool = layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS);

  for (RowRole role = 0; role < G_N_ELEMENTS(row_looks); role++) {
    if (role == ROW_GROUP && !can_pool)
      continue;

    add_role(section, &row_looks[role], "role.row", row_role_names[role]);
  }

  g_autofree char *title = g_strdup_printf(_("Line %u"), cell_table_line(reading->table, row));
  g_menu_append_section(menu, title, G_MENU_MODEL(section));
}

GMenuModel *data_cells_menu(const Reading *reading, int row, int column) {
  g_return_val_if_fail(reading != NULL, NULL);

  GMenu *menu = g_menu_new();

  if (column != GRID_HEADING)
    add_column_section(menu, reading, (guint)column);
  if (row != GRID_HEADING)
    add_row_section(menu, reading, (guint)row);

  return G_MENU_MODEL(menu);
}
