/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/sorting.h"

#include "analysis/table-order.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define DESCENDING ":desc"

/* By its number, or else its key, or else its heading. −1 when there is none. */
static int find_column(const ResultTable *table, const char *name) {
  guint64 number;
  if (g_ascii_string_to_unsigned(name, 10, 1, table->columns->len, &number, NULL))
    return (int)number - 1;

  for (guint i = 0; i < table->columns->len; i++)
    if (g_strcmp0(result_table_column(table, i)->key, name) == 0)
      return (int)i;

  for (guint i = 0; i < table->columns->len; i++) {
    const char *title = result_table_column(table, i)->title;

    if (title && g_ascii_strcasecmp(title, name) == 0)
      return (int)i;
  }

  return -1;
}

static gboolean refuse_column(const ResultTable *table, const char *name, GError **error) {
  g_autoptr(GString) keys = g_string_new(NULL);

  for (guint i = 0; i < table->columns->len; i++) {
    const char *key = result_table_column(table, i)->key;

    if (key)
      g_string_append_printf(keys, "%s%s", keys->len > 0 ? ", " : "", key);
  }

  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
              _("This figure has no column “%1$s” to sort by. It has: %2$s."), name, keys->str);

  return FALSE;
}

/* The new place of each category, given the new @order of the table's rows. */
static guint *place_categories(const Figure *figure, const guint *order) {
  const GArray *sources = figure->row_sources;
  guint n_rows = result_table_n_rows(figure->numbers);

  /* For each row of the table, its category counted from 1, or 0 if it is not drawn. */
  g_autofree guint *category_numbers = g_new0(guint, n_rows);
  for (guint i = 0; i < sources->len; i++)
    category_numbers[g_array_index(sources, guint, i)] = i + 1;

  guint *places = g_new0(guint, sources->len);
  guint next_place = 0;
  for (guint i = 0; i < n_rows; i++) {
    guint number = category_numbers[order[i]];
    if (number == 0)
      continue;

    places[number - 1] = next_place;
    next_place++;
  }

  return places;
}

static void move_names(GPtrArray *names, const guint *places) {
  g_autofree gpointer *before = g_memdup2(names->pdata, names->len * sizeof(gpointer));

  for (guint i = 0; i < names->len; i++)
    names->pdata[places[i]] = before[i];
}

static void move_marks(Layer *layer, gboolean is_along_x, const guint *places) {
  for (guint i = 0; i < layer->marks->len; i++) {
    Mark *mark = &g_array_index(layer->marks, Mark, i);
    double *from = is_along_x ? &mark->x : &mark->y;
    double *to = is_along_x ? &mark->x2 : &mark->y2;

    /* A rule across the rows belongs to none, and nor does a break in a line. */
    double row = round(*from);
    if (row != round(*to))
      continue;

    double shift = places[lround(row)] - row;
    *from += shift;
    *to += shift;
  }
}

static void move_rows(Figure *figure, const guint *order) {
  g_autofree guint *places = place_categories(figure, order);

  for (guint i = 0; i < figure->charts->len; i++) {
    Chart *chart = figure->charts->pdata[i];
    gboolean is_along_x = !chart->y.categories;

    move_names(is_along_x ? chart->x.categories : chart->y.categories, places);
    for (guint j = 0; j < chart->layers->len; j++)
      move_marks(chart->layers->pdata[j], is_along_x, places);
  }
}

gboolean figure_sort(Figure *figure, const char *text, GError **error) {
  g_return_val_if_fail(figure != NULL, FALSE);
  g_return_val_if_fail(text != NULL, FALSE);

  gboolean descends = g_str_has_suffix(text, DESCENDING);
  gsize suffix_length = descends ? strlen(DESCENDING) : 0;
  g_autofree char *name = g_strndup(text, strlen(text) - suffix_length);
  int column = find_column(figure->numbers, name);

  if (column < 0)
    return refuse_column(figure->numbers, name, error);

  g_autofree guint *order = table_order(figure->numbers, (guint)column, descends);
  if (figure->row_sources)
    move_rows(figure, order);

  g_autoptr(ResultTable) unsorted = figure->numbers;
  figure->numbers = result_table_copy(unsorted, order);
  figure->sorted_column = column;
  figure->sort_descends = descends;

  return TRUE;
}
