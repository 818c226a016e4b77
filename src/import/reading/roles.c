/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/roles.h"

#include "import/reading/selection.h"

#include <glib/gi18n.h>

const RoleRule rule_chosen_by_user = {"chosen", N_("you chose it")};

/* Of two options that name one column, the later wins. */
static const struct {
  ReadingOption option;
  guint8 role;
} column_options[] = {
    {OPTION_KEEP_COLUMNS, CHOICE_TO_KEEP},       {OPTION_COUNT_COLUMNS, COLUMN_COUNTS},
    {OPTION_IGNORE_COLUMNS, COLUMN_IGNORED},     {OPTION_SAMPLE_COLUMN, COLUMN_SAMPLE},
    {OPTION_ABUNDANCE_COLUMN, COLUMN_ABUNDANCE}, {OPTION_SPECIES_COLUMN, COLUMN_SPECIES},
};

/* A table may have millions of rows, so each holds its rule as one byte. */
static guint8 number_of_rule(Reading *reading, const RoleRule *rule) {
  GPtrArray *rules = reading->rules;
  for (guint i = rules->len; i-- > 0;)
    if (rules->pdata[i] == rule)
      return (guint8)i;
  g_assert(rules->len <= G_MAXUINT8);
  g_ptr_array_add(rules, (gpointer)rule);
  return (guint8)(rules->len - 1);
}

const RoleRule *roles_rule_of_row(const Reading *reading, guint row) {
  return reading->rules->pdata[reading->row_rules[row]];
}

const RoleRule *roles_rule_of_column(const Reading *reading, guint column) {
  return reading->rules->pdata[reading->column_rules[column]];
}

gboolean roles_set_row(Reading *reading, guint row, RowRole role, const RoleRule *rule) {
  g_assert(row < reading->table->n_rows);
  if (rule != &rule_chosen_by_user && roles_row_is_chosen(reading, row))
    return reading->row_roles[row] == role;
  reading->row_roles[row] = (guint8)role;
  reading->row_rules[row] = number_of_rule(reading, rule);
  return TRUE;
}

static gboolean is_chosen_for_columns(const Reading *reading, ColumnRole role) {
  for (guint i = 0; i < G_N_ELEMENTS(column_options); i++)
    if (column_options[i].role == role)
      return role != COLUMN_IGNORED && reading_has_option(reading, column_options[i].option);
  return FALSE;
}

gboolean roles_set_column(Reading *reading, guint column, ColumnRole role, const RoleRule *rule) {
  g_assert(column < reading->table->n_columns);
  guint8 choice = reading->column_choices[column];
  gboolean is_kept = choice == CHOICE_TO_KEEP && role != COLUMN_IGNORED && role != COLUMN_TOTAL;
  if (choice == role || is_kept)
    rule = &rule_chosen_by_user;
  gboolean contradicts_user = choice != NO_CHOICE || is_chosen_for_columns(reading, role);
  if (rule != &rule_chosen_by_user && contradicts_user)
    return FALSE;
  reading->column_roles[column] = (guint8)role;
  reading->column_rules[column] = number_of_rule(reading, rule);
  return TRUE;
}

void roles_take_row_choices(Reading *reading) {
  if (!reading_has_option(reading, OPTION_IGNORE_ROWS) && !reading_has_option(reading, OPTION_KEEP_ROWS))
    return;
  g_autofree guint8 *ignored = selection_of_rows(reading, OPTION_IGNORE_ROWS),
                    *kept = selection_of_rows(reading, OPTION_KEEP_ROWS);
  for (guint row = 0; row < reading->table->n_rows; row++)
    if (kept[row] || ignored[row])
      roles_set_row(reading, row, kept[row] ? ROW_DATA : ROW_IGNORED, &rule_chosen_by_user);
}

gboolean roles_take_column_choices(Reading *reading, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(column_options); i++) {
    const char *list = reading->options->values[column_options[i].option];
    if (!selection_check_columns(reading, list, error))
      return FALSE;
    g_autofree guint8 *flags = selection_of_columns(reading, list);
    for (guint column = 0; flags && column < reading->table->n_columns; column++)
      if (flags[column])
        reading->column_choices[column] = column_options[i].role;
  }
  for (guint column = 0; column < reading->table->n_columns; column++)
    if (reading->column_choices[column] == COLUMN_IGNORED)
      roles_set_column(reading, column, COLUMN_IGNORED, &rule_chosen_by_user);
  return TRUE;
}

void roles_impose_column_choices(Reading *reading) {
  for (guint column = 0; column < reading->table->n_columns; column++)
    if (reading->column_choices[column] < CHOICE_TO_KEEP)
      roles_set_column(reading, column, reading->column_choices[column], &rule_chosen_by_user);
}
