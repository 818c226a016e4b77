/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/samples/attribute-cells.h"

#include "data/attribute-text.h"
#include "data/sample-table.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  NARROWEST_COLUMN = 8 /* in characters, so that an empty one has room to type in */
};

static const char *const kind_names[] = {
    [ATTRIBUTE_CATEGORY] = N_("category"),
    [ATTRIBUTE_NUMBER] = N_("number"),
    [ATTRIBUTE_DATE] = N_("date"),
};

static const struct {
  const char *name;
  GridTint tint;
  int place; /* what the user has added comes first */
} origin_looks[] = {
    [ORIGIN_USER] = {NC_("origin", "typed"), TINT_SUCCESS, 0},
    [ORIGIN_TABLE] = {NC_("origin", "table"), TINT_ACCENT, 1},
    [ORIGIN_FILE] = {NC_("origin", "file"), TINT_NONE, 2},
    [ORIGIN_DATE] = {NC_("origin", "date"), TINT_NONE, 3},
    [ORIGIN_SAMPLES] = {NC_("origin", "names"), TINT_NONE, 4},
    [ORIGIN_NAMES] = {NC_("origin", "names"), TINT_NONE, 4},
};

gboolean attribute_cells_can_show(const Input *input) {
  g_return_val_if_fail(input != NULL, FALSE);

  return input->described && input->described->split_by;
}

static char *write_caption(const Attribute *column) {
  const char *origin = g_dpgettext2(NULL, "origin", origin_looks[column->origin].name);
  if (column->levels->len == 0)
    return g_strdup(_("no values yet"));

  return g_strdup_printf("%s · %s", _(kind_names[column->kind]), origin);
}

static int compare_by_place(gconstpointer a, gconstpointer b) {
  const Attribute *first = *(Attribute *const *)a;
  const Attribute *second = *(Attribute *const *)b;

  return origin_looks[first->origin].place - origin_looks[second->origin].place;
}

/* The headings of the rows show the names already, but numbers may still be cut into bands. */
static gboolean is_needless(const Dataset *dataset, const Attribute *column) {
  if (column->origin != ORIGIN_FILE || column->levels->len != column->n_units)
    return FALSE;

  const Attribute *of_units = attributes_find(dataset->attributes, column->name);
  return sample_table_repeats_names(dataset, of_units) &&
         isnan(attribute_parse_number_or_date(column->levels->pdata[0]));
}

static GPtrArray *list_columns(const Dataset *dataset) {
  GPtrArray *columns = sample_table_columns(dataset);

  for (guint i = columns->len; i-- > 0;) {
    if (is_needless(dataset, columns->pdata[i]))
      g_ptr_array_remove_index(columns, i);
  }

  g_ptr_array_sort(columns, compare_by_place);
  return columns;
}

AttributeCells *attribute_cells_new(Input *input) {
  g_return_val_if_fail(attribute_cells_can_show(input), NULL);

  AttributeCells *self = g_new0(AttributeCells, 1);
  self->input = input_ref(input);
  self->dataset = input->described;
  self->columns = list_columns(self->dataset);

  self->captions = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < self->columns->len; i++)
    g_ptr_array_add(self->captions, write_caption(self->columns->pdata[i]));

  return self;
}

void attribute_cells_free(AttributeCells *self) {
  g_return_if_fail(self != NULL);

  g_ptr_array_unref(self->captions);
  g_ptr_array_unref(self->columns);
  input_unref(self->input);
  g_free(self);
}

guint attribute_cells_n_rows(const AttributeCells *self) {
  g_return_val_if_fail(self != NULL, 0);

  return self->dataset->samples->len - 1;
}

const char *attribute_cells_sample(const AttributeCells *self, guint row) {
  g_return_val_if_fail(self != NULL, "");

  return dataset_sample(self->dataset, row + 1)->name;
}

const char *attribute_cells_text(const AttributeCells *self, guint row, guint column) {
  g_return_val_if_fail(self != NULL && column < self->columns->len, "");

  const char *text = attribute_written_value(self->columns->pdata[column], row).text;

  return text ? text : "";
}

guint attribute_cells_find_column(const AttributeCells *self, const char *name) {
  g_return_val_if_fail(self != NULL, NO_INDEX);

  guint column;
  if (!g_ptr_array_find(self->columns, attributes_find(self->columns, name), &column))
    return NO_INDEX;

  return column;
}

/* For a sample with counts, whose units the join has seen. */
static gboolean lacks_row(const AttributeCells *self, const Sample *sample) {
  const SheetMatch *table = self->input->sample_table;
  if (!table || !table->key.match)
    return FALSE;

  return table->key.match->row_of_unit[sample->units.units[0]] == NO_INDEX;
}

static void fill_row_heading(const AttributeCells *self, guint row, GridCell *cell) {
  const Sample *sample = dataset_sample(self->dataset, row + 1);

  g_string_append(cell->text, sample->name);

  if (sample->frequencies->observed == 0) {
    cell->caption = C_("sample", "empty");
  } else if (lacks_row(self, sample)) {
    cell->caption = _("no row");
    cell->tint = TINT_WARNING;
  }
}

static void fill_column_heading(const AttributeCells *self, guint column, GridCell *cell) {
  const Attribute *attribute = self->columns->pdata[column];

  g_string_append(cell->text, attribute->name);
  cell->caption = self->captions->pdata[column];
  cell->tint = origin_looks[attribute->origin].tint;
  cell->is_bold = TRUE;
  cell->is_number = attribute->kind == ATTRIBUTE_NUMBER;
}

static void fill_value(const AttributeCells *self, guint row, guint column, GridCell *cell) {
  const Attribute *attribute = self->columns->pdata[column];

  g_string_append(cell->text, attribute_cells_text(self, row, column));
  cell->is_number = attribute->kind == ATTRIBUTE_NUMBER;

  gboolean is_text_among_numbers = cell->text->len > 0 && attribute->level_of_unit[row] == NO_INDEX;
  if (is_text_among_numbers)
    cell->tint = TINT_ERROR;
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  const AttributeCells *self = data;

  if (row == GRID_HEADING && column == GRID_HEADING)
    return;

  if (row == GRID_HEADING)
    fill_column_heading(self, (guint)column, cell);
  else if (column == GRID_HEADING)
    fill_row_heading(self, (guint)row, cell);
  else
    fill_value(self, (guint)row, (guint)column, cell);
}

GridModel attribute_cells_model(AttributeCells *self) {
  g_return_val_if_fail(self != NULL, (GridModel){0});

  return (GridModel){
      .n_rows = (int)attribute_cells_n_rows(self),
      .n_columns = (int)self->columns->len,
      .has_captions = TRUE,
      .fill = fill_cell,
      .data = self,
      .narrowest = NARROWEST_COLUMN,
  };
}
