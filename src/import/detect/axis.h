/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The rows or the columns of a table, so that one rule serves both. A line is one of them, and a crossing is
 * one of the others. */
#pragma once

#include "import/reading/roles.h"

typedef struct {
  Reading *reading;
  gboolean is_rows;
  guint labels; /* the column that names the rows, or NO_INDEX */
} Axis;

Axis axis_of_columns(Reading *reading);
/* Once the columns have their roles. */
Axis axis_of_rows(Reading *reading);

/* Of guint: the data rows, or the columns of counts. */
GArray *axis_list_lines(const Axis *self);
GArray *axis_list_crossings(const Axis *self);
/* Cuts the middle out of such a @list, if it is longer than @most. */
void axis_keep_ends(GArray *list, guint most);

/* "" when there is none. */
const char *axis_label(const Axis *self, guint line, TokenText *room);
Token axis_token(const Axis *self, guint line, guint crossing);
/* Whether the user said to keep it. */
gboolean axis_is_kept(const Axis *self, guint line);

/* These return FALSE when the user has chosen otherwise. */
gboolean axis_leave_out(const Axis *self, guint line, const RoleRule *rule);
gboolean axis_mark_total(const Axis *self, guint line, const RoleRule *rule);
