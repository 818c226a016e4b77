/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The one place that gives rows and columns their roles. It records the rule behind each, and lets the user's
 * choice win over every rule. */
#pragma once

#include "import/reading/reading.h"

/* Define each as a constant beside the code that applies it. */
struct RoleRule {
  const char *name;   /* for scripts, such as "total-by-label" */
  const char *reason; /* untranslated, and follows a role: "its label says so" */

  gboolean may_describe_samples; /* a row that it leaves out may be an attribute of the columns */
};

extern const RoleRule rule_chosen_by_user;

/* Takes in --ignore-rows and --keep-rows, before anything else. */
void roles_take_row_choices(Reading *reading);
/* Takes in the options that name columns, once the header is known. Fails on a column that the table lacks.
 */
gboolean roles_take_column_choices(Reading *reading, GError **error);
/* Gives every column that the user named its role, whatever the layout would have made of it. */
void roles_impose_column_choices(Reading *reading);

/* These return whether the row or column now has @role. It does not when the user chose another for it, or
 * chose other columns for @role. @rule must outlive @reading. */
gboolean roles_set_row(Reading *reading, guint row, RowRole role, const RoleRule *rule);
gboolean roles_set_column(Reading *reading, guint column, ColumnRole role, const RoleRule *rule);

/* NULL when no rule has touched it: a row is then data, and a column is left out. */
const RoleRule *roles_rule_of_row(const Reading *reading, guint row);
const RoleRule *roles_rule_of_column(const Reading *reading, guint column);

static inline gboolean roles_row_is_chosen(const Reading *reading, guint row) {
  return reading->rules->pdata[reading->row_rules[row]] == &rule_chosen_by_user;
}
