/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Lists of columns and lines as options spell them, such as "Depth,5-9". */
#pragma once

#include "import/reading/reading.h"

/* The list that says that no column has a role. */
#define NO_COLUMNS "0"

typedef struct {
  guint first;
  guint end; /* past the last; the same as @first for none */
} ColumnSpan;

typedef gboolean (*IsKnownFunc)(const char *item, gconstpointer data);

/* The items of @list. A comma parts two of them, unless a backslash stands before it or it is within a name
 * that
 * @is_known. */
GStrv selection_split(const char *list, IsKnownFunc is_known, gconstpointer data);
/* The columns that one item names. */
ColumnSpan selection_find_columns(const Reading *reading, const char *item);
/* Whether each item of @list is a line or a range of lines. */
gboolean selection_is_list_of_lines(const char *list);

/* One flag a column, or NULL for a NULL @list. An item that names no column is passed over. */
guint8 *selection_of_columns(const Reading *reading, const char *list);
/* Fails on the first such item. */
gboolean selection_check_columns(const Reading *reading, const char *list, GError **error);
/* One flag a row, never NULL. */
guint8 *selection_of_rows(const Reading *reading, ReadingOption option);

/* The cells of --ignore-cells, or NULL without it. */
GHashTable *selection_of_cells(const Reading *reading);
gboolean selection_has_cell(GHashTable *cells, const Reading *reading, guint row, guint column);
/* Such as "4:6". */
char *selection_spell_cell(const Reading *reading, guint row, guint column);

/* These give NULL when no flag is set. */
char *selection_spell_columns(const Reading *reading, const guint8 *flags);
char *selection_spell_rows(const Reading *reading, const guint8 *flags);
