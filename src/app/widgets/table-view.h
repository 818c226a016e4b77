/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A ResultTable on screen.
 *
 * Signal: "sort-asked" (const char *order), on Enter or a click on a heading. @order is a text for
 * EDIT_SORT, or NULL for the table's own order. */
#pragma once

#include "analysis/result-table.h"

#include <adwaita.h>

#define UNSEEN_TYPE_TABLE_VIEW (unseen_table_view_get_type())
G_DECLARE_FINAL_TYPE(UnseenTableView, unseen_table_view, UNSEEN, TABLE_VIEW, AdwBin)

/* Keeps a reference to @table, which may be NULL. Copies @name, which is for screen readers. */
void unseen_table_view_set_table(UnseenTableView *self, ResultTable *table, const char *name);

/* @column counts among all of the table's; −1 for none. */
void unseen_table_view_mark_sorted(UnseenTableView *self, int column, gboolean descends);
