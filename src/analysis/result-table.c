/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/result-table.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean has_text(const ResultColumn *column) {
  return column->kind == VALUE_TEXT || column->kind == VALUE_SPELT;
}

ResultTable *result_table_new(const ColumnSpec *specs) {
  ResultTable *self = g_atomic_rc_box_new(ResultTable);
  self->columns = g_array_new(FALSE, FALSE, sizeof(ResultColumn));
  self->cells = g_array_new(FALSE, FALSE, sizeof(ResultCell));
  for (const ColumnSpec *spec = specs; spec->key || spec->title; spec++)
    result_table_add_column(self, spec->key, spec->title ? _(spec->title) : NULL, spec->kind, spec->digits);
  return self;
}

ResultTable *result_table_ref(ResultTable *self) {
  return g_atomic_rc_box_acquire(self);
}

static void result_table_clear(gpointer data) {
  ResultTable *self = data;
  for (guint i = 0; i < self->cells->len; i++)
    if (has_text(result_table_column(self, i % self->columns->len)))
      g_free(g_array_index(self->cells, ResultCell, i).text);
  for (guint i = 0; i < self->columns->len; i++) {
    g_free(result_table_column(self, i)->key);
    g_free(result_table_column(self, i)->title);
  }
  g_array_unref(self->cells);
  g_array_unref(self->columns);
}

void result_table_unref(ResultTable *self) {
  g_atomic_rc_box_release_full(self, result_table_clear);
}

void result_table_add_column(ResultTable *self, const char *key, const char *title, ValueKind kind,
                             int digits) {
  g_array_append_vals(self->columns, &(ResultColumn){g_strdup(key), g_strdup(title), kind, digits}, 1);
}

static void put_cell(ResultTable *self, ResultCell cell, gboolean is_text) {
  g_assert(is_text == has_text(result_table_column(self, self->cells->len % self->columns->len)));
  g_array_append_val(self->cells, cell);
}

ResultTable *result_table_copy(const ResultTable *self, const guint *order) {
  guint rows = result_table_n_rows(self);
  ResultTable *copy = result_table_new(&(ColumnSpec){0});
  for (guint column = 0; column < self->columns->len; column++) {
    const ResultColumn *spec = result_table_column(self, column);
    result_table_add_column(copy, spec->key, spec->title, spec->kind, spec->digits);
  }
  for (guint row = 0; row < rows; row++)
    for (guint column = 0; column < self->columns->len; column++) {
      ResultCell cell = *result_table_cell(self, order ? order[row] : row, column);
      if (has_text(result_table_column(self, column)))
        cell.text = g_strdup(cell.text);
      g_array_append_val(copy->cells, cell);
    }
  return copy;
}

void result_table_put_text(ResultTable *self, const char *text) {
  put_cell(self, (ResultCell){NAN, .text = g_strdup(text ? text : "")}, TRUE);
}

void result_table_put_spelt(ResultTable *self, double number, const char *text) {
  put_cell(self, (ResultCell){number, .text = g_strdup(text)}, TRUE);
}

void result_table_put_count(ResultTable *self, gint64 count) {
  put_cell(self, (ResultCell){(double)count, .count = count}, FALSE);
}

void result_table_put_numbers(ResultTable *self, const double *numbers, guint count) {
  for (guint i = 0; i < count; i++)
    put_cell(self,
             (ResultCell){isfinite(numbers[i]) ? numbers[i] : NAN,
                          .count = fabs(numbers[i]) < 9e18 ? (gint64)numbers[i] : 0},
             FALSE);
}

guint result_table_n_rows(const ResultTable *self) {
  return self->cells->len / self->columns->len;
}

const ResultColumn *result_table_column(const ResultTable *self, guint column) {
  return &g_array_index(self->columns, ResultColumn, column);
}

const ResultCell *result_table_cell(const ResultTable *self, guint row, guint column) {
  return &g_array_index(self->cells, ResultCell, (gsize)row * self->columns->len + column);
}

const ResultCell *result_table_find(const ResultTable *self, guint row, const char *key) {
  for (guint column = 0; column < self->columns->len; column++)
    if (g_strcmp0(result_table_column(self, column)->key, key) == 0)
      return result_table_cell(self, row, column);
  g_error("no column %s", key);
}

const char *result_table_format(const ResultTable *self, guint row, guint column, NumberText *room) {
  const ResultColumn *spec = result_table_column(self, column);
  const ResultCell *cell = result_table_cell(self, row, column);
  if (has_text(spec))
    return cell->text;
  *room = spec->kind == VALUE_COUNT && !isnan(cell->number) ? number_count(cell->count)
          : spec->kind == VALUE_BRIEF                       ? number_brief(cell->number, spec->digits)
                                                            : number_fixed(cell->number, spec->digits);
  return room->text;
}

GArray *result_table_titled_columns(const ResultTable *self) {
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint column = 0; column < self->columns->len; column++)
    if (result_table_column(self, column)->title)
      g_array_append_val(columns, column);
  return columns;
}
