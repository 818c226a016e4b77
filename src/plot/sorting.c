/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/sorting.h"

#include "analysis/table-order.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define DESCENDING ":desc"

/* −1 when there is none. */
static int find_column(const ResultTable *table, const char *name) {
  guint64 number;
  if (g_ascii_string_to_unsigned(name, 10, 1, table->columns->len, &number, NULL))
    return (int)number - 1;
  int by_heading = -1;
  for (guint i = 0; i < table->columns->len; i++) {
    const ResultColumn *column = result_table_column(table, i);
    if (g_strcmp0(column->key, name) == 0)
      return (int)i;
    if (by_heading < 0 && column->title && g_ascii_strcasecmp(column->title, name) == 0)
      by_heading = (int)i;
  }
  return by_heading;
}

static gboolean refuse_column(const ResultTable *table, const char *name, GError **error) {
  g_autoptr(GString) keys = g_string_new(NULL);
  for (guint i = 0; i < table->columns->len; i++)
    if (result_table_column(table, i)->key)
      g_string_append_printf(keys, "%s%s", keys->len ? ", " : "", result_table_column(table, i)->key);
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
              _("This figure has no column “%1$s” to sort by. It has: %2$s."), name, keys->str);
  return FALSE;
}

/* The new place of each category, given the new @order of the table's rows. */
static guint *place_categories(const Figure *figure, const guint *order) {
  guint rows = result_table_n_rows(figure->numbers), *places = g_new0(guint, figure->row_sources->len);
  g_autofree guint *category_after = g_new0(guint, rows);
  for (guint i = 0; i < figure->row_sources->len; i++)
    category_after[g_array_index(figure->row_sources, guint, i)] = i + 1;
  for (guint i = 0, place = 0; i < rows; i++)
    if (category_after[order[i]] > 0)
      places[category_after[order[i]] - 1] = place++;
  return places;
}

static void move_rows(Chart *chart, const guint *places) {
  GPtrArray *names = chart->y.categories;
  g_autofree gpointer *before = g_memdup2(names->pdata, names->len * sizeof(gpointer));
  for (guint i = 0; i < names->len; i++)
    names->pdata[places[i]] = before[i];
  for (guint i = 0; i < chart->layers->len; i++) {
    const Layer *layer = chart->layers->pdata[i];
    for (guint j = 0; j < layer->marks->len; j++) {
      Mark *mark = &g_array_index(layer->marks, Mark, j);
      /* A rule across the rows belongs to none. */
      if (mark->y == mark->y2)
        mark->y = mark->y2 = places[lround(mark->y)];
    }
  }
}

gboolean figure_sort(Figure *figure, const char *text, GError **error) {
  figure->sort_descends = g_str_has_suffix(text, DESCENDING);
  g_autofree char *name = g_strndup(text, strlen(text) - (figure->sort_descends ? strlen(DESCENDING) : 0));
  figure->sorted_column = find_column(figure->numbers, name);
  if (figure->sorted_column < 0)
    return refuse_column(figure->numbers, name, error);
  g_autofree guint *order = table_order(figure->numbers, (guint)figure->sorted_column, figure->sort_descends),
                   *places = figure->row_sources ? place_categories(figure, order) : NULL;
  for (guint i = 0; places && i < figure->charts->len; i++)
    move_rows(figure->charts->pdata[i], places);
  g_autoptr(ResultTable) unsorted = figure->numbers;
  figure->numbers = result_table_copy(unsorted, order);
  return TRUE;
}
