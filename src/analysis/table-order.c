/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/table-order.h"

#include <math.h>
#include <string.h>

typedef struct {
  const ResultTable *table;
  guint column;
  gboolean descends;
} Sorting;

static int compare_names(const char *a, const char *b) {
  while (*a && *b) {
    gsize digits = strspn(a, G_CSET_DIGITS), other_digits = strspn(b, G_CSET_DIGITS);
    if (digits > 0 && other_digits > 0 && digits != other_digits)
      return digits > other_digits ? 1 : -1;
    int order = g_ascii_strncasecmp(a, b, digits > 0 && other_digits > 0 ? digits : 1);
    if (order != 0)
      return order;
    a += MAX(digits, 1);
    b += MAX(digits, 1);
  }
  return (*a != '\0') - (*b != '\0');
}

static int compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const Sorting *self = data;
  const ResultCell *left = result_table_cell(self->table, *(const guint *)a, self->column),
                   *right = result_table_cell(self->table, *(const guint *)b, self->column);
  gboolean is_text = result_table_column(self->table, self->column)->kind == VALUE_TEXT;
  if (!is_text && (isnan(left->number) || isnan(right->number)))
    return !!isnan(left->number) - !!isnan(right->number);
  int order = is_text ? compare_names(left->text, right->text)
                      : (left->number > right->number) - (left->number < right->number);
  return self->descends ? -order : order;
}

guint *table_order(const ResultTable *table, guint column, gboolean descends) {
  guint rows = result_table_n_rows(table), *order = g_new(guint, rows);
  for (guint row = 0; row < rows; row++)
    order[row] = row;
  if (rows > 0)
    g_qsort_with_data(order, (int)rows, sizeof *order, compare_rows, &(Sorting){table, column, descends});
  return order;
}
