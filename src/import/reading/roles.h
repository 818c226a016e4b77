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
  gboolean is_stated;            /* by the user or by the file, and so is no guess */
  gboolean loses_finds;          /* such a row records individuals that cannot be counted */
  gboolean adds_nothing; /* the row stays among the data, for the sample that it names, but has no count */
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
/* The same, but never NULL: a column that no rule has touched has a reason too. */
const RoleRule *roles_reason_of_column(const Reading *reading, guint column);

static inline gboolean roles_row_is_counted(const Reading *reading, guint row) {
  const RoleRule *rule = reading->rules->pdata[reading->row_rules[row]];

  return reading->row_roles[row] == ROW_DATA && !(rule && rule->adds_nothing);
}

static inline gboolean roles_row_is_chosen(const Reading *reading, guint row) {
  return reading->rules->pdata[reading->row_rules[row]] == &rule_chosen_by_user;
}
