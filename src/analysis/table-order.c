/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/table-order.h"

#include <math.h>
#include <string.h>

typedef struct {
  const ResultTable *table;
  guint column;
  gboolean descends;
} Sorting;

/* Of two runs of digits, the longer is the larger number. */
static int compare_names(const char *a, const char *b) {
  while (*a && *b) {
    gsize digits = strspn(a, G_CSET_DIGITS);
    gsize other_digits = strspn(b, G_CSET_DIGITS);
    gboolean are_numbers = digits > 0 && other_digits > 0;

    if (are_numbers && digits != other_digits)
      return digits > other_digits ? 1 : -1;

    gsize length = are_numbers ? digits : 1;
    int order = g_ascii_strncasecmp(a, b, length);
    if (order != 0)
      return order;

    a += length;
    b += length;
  }

  if (*a)
    return 1;

  return *b ? -1 : 0;
}

static int compare_numbers(double a, double b) {
  return (a > b) - (a < b);
}

static int in_direction(const Sorting *self, int order) {
  return self->descends ? -order : order;
}

static int compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const Sorting *self = data;
  const ResultCell *left = result_table_cell(self->table, *(const guint *)a, self->column);
  const ResultCell *right = result_table_cell(self->table, *(const guint *)b, self->column);

  if (result_table_column(self->table, self->column)->kind == VALUE_TEXT)
    return in_direction(self, compare_names(left->text, right->text));

  /* An undefined number comes last in either direction. */
  if (isnan(left->number))
    return isnan(right->number) ? 0 : 1;
  if (isnan(right->number))
    return -1;

  return in_direction(self, compare_numbers(left->number, right->number));
}

guint *table_order(const ResultTable *table, guint column, gboolean descends) {
  g_return_val_if_fail(table != NULL, NULL);

  Sorting sorting = {.table = table, .column = column, .descends = descends};
  guint n_rows = result_table_n_rows(table);
  guint *order = g_new(guint, n_rows);

  for (guint row = 0; row < n_rows; row++)
    order[row] = row;

  if (n_rows > 0)
    g_qsort_with_data(order, (int)n_rows, sizeof *order, compare_rows, &sorting);

  return order;
}
