/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/roles.h"

#include "import/import-error.h"
#include "import/reading/fields.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

const RoleRule rule_chosen_by_user = {"chosen", N_("you chose it"), .may_describe_samples = TRUE,
                                      .is_stated = TRUE};

typedef struct {
  ReadingOption option;
  guint8 choice; /* a ColumnRole, or CHOICE_TO_KEEP */
} ColumnOption;

/* Of two options that name one column, the later wins. */
static const ColumnOption column_options[] = {
    {.option = OPTION_KEEP_COLUMNS, .choice = CHOICE_TO_KEEP},
    {.option = OPTION_COUNT_COLUMNS, .choice = COLUMN_COUNTS},
    {.option = OPTION_IGNORE_COLUMNS, .choice = COLUMN_IGNORED},
    {.option = OPTION_SAMPLE_COLUMN, .choice = COLUMN_SAMPLE},
    {.option = OPTION_ABUNDANCE_COLUMN, .choice = COLUMN_ABUNDANCE},
    {.option = OPTION_SPECIES_COLUMN, .choice = COLUMN_SPECIES},
};

/* A table may have millions of rows, so each holds its rule as one byte. */
static guint8 number_of_rule(Reading *reading, const RoleRule *rule) {
  GPtrArray *rules = reading->rules;

  /* The latest rule is the likeliest. */
  for (guint end = rules->len; end > 0; end--) {
    if (rules->pdata[end - 1] == rule)
      return (guint8)(end - 1);
  }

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

const RoleRule *roles_reason_of_column(const Reading *reading, guint column) {
  static const RoleRule rule_unused = {"unused", N_("nothing marks it as species, counts or samples")};
  static const RoleRule rule_not_chosen = {"not-chosen", N_("you chose other columns as the counts"),
                                           .is_stated = TRUE};

  const RoleRule *rule = roles_rule_of_column(reading, column);
  if (rule)
    return rule;

  return reading_has_option(reading, OPTION_COUNT_COLUMNS) ? &rule_not_chosen : &rule_unused;
}

gboolean roles_set_row(Reading *reading, guint row, RowRole role, const RoleRule *rule) {
  g_assert(row < reading->table->n_rows);

  if (rule != &rule_chosen_by_user && roles_row_is_chosen(reading, row))
    return reading->row_roles[row] == role;

  reading->row_roles[row] = (guint8)role;
  reading->row_rules[row] = number_of_rule(reading, rule);

  return TRUE;
}

/* Whether the user has said which columns have @role, so that no others may. */
static gboolean role_is_reserved(const Reading *reading, ColumnRole role) {
  if (role == COLUMN_IGNORED)
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS(column_options); i++) {
    if (column_options[i].choice == role)
      return reading_has_option(reading, column_options[i].option);
  }

  return FALSE;
}

static gboolean fulfils_choice(ColumnRole role, guint8 choice) {
  if (choice == CHOICE_TO_KEEP)
    return role != COLUMN_IGNORED && role != COLUMN_TOTAL;

  return role == choice;
}

gboolean roles_set_column(Reading *reading, guint column, ColumnRole role, const RoleRule *rule) {
  g_assert(column < reading->table->n_columns);

  guint8 choice = reading->column_choices[column];
  if (fulfils_choice(role, choice))
    rule = &rule_chosen_by_user;

  gboolean user_has_spoken = choice != NO_CHOICE || role_is_reserved(reading, role);
  if (user_has_spoken && rule != &rule_chosen_by_user)
    return FALSE;

  reading->column_roles[column] = (guint8)role;
  reading->column_rules[column] = number_of_rule(reading, rule);

  return TRUE;
}

void roles_take_row_choices(Reading *reading) {
  g_return_if_fail(reading != NULL);

  if (!reading_has_option(reading, OPTION_IGNORE_ROWS) && !reading_has_option(reading, OPTION_KEEP_ROWS))
    return;

  g_autofree guint8 *ignored = selection_of_rows(reading, OPTION_IGNORE_ROWS);
  g_autofree guint8 *kept = selection_of_rows(reading, OPTION_KEEP_ROWS);

  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (kept[row])
      roles_set_row(reading, row, ROW_DATA, &rule_chosen_by_user);
    else if (ignored[row])
      roles_set_row(reading, row, ROW_IGNORED, &rule_chosen_by_user);
  }
}

static gboolean take_sample_fields(Reading *reading, const char *list, GError **error) {
  g_autofree char *unknown = NULL;
  g_autoptr(GArray) fields = fields_parse(reading, list, &unknown);
  if (unknown)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("The table has no column “%s”."), unknown);

  for (guint i = 0; i < fields->len; i++)
    reading->column_choices[g_array_index(fields, Field, i).column] = COLUMN_SAMPLE;

  return TRUE;
}

/* Such a list chooses no column, and so keeps its role from all of them. */
static gboolean says_none(const Reading *reading, const char *list) {
  return g_str_equal(list, NO_COLUMNS) && reading_find_heading(reading, list) == NO_INDEX;
}

static gboolean take_column_option(Reading *reading, const ColumnOption *given, GError **error) {
  const char *list = reading_option(reading, given->option);

  if (!list || says_none(reading, list))
    return TRUE;
  if (given->option == OPTION_SAMPLE_COLUMN)
    return take_sample_fields(reading, list, error);
  if (!selection_check_columns(reading, list, error))
    return FALSE;

  g_autofree guint8 *flags = selection_of_columns(reading, list);
  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (flags[column])
      reading->column_choices[column] = given->choice;
  }

  return TRUE;
}

gboolean roles_take_column_choices(Reading *reading, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  for (guint i = 0; i < G_N_ELEMENTS(column_options); i++) {
    if (!take_column_option(reading, &column_options[i], error))
      return FALSE;
  }

  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (reading->column_choices[column] == COLUMN_IGNORED)
      roles_set_column(reading, column, COLUMN_IGNORED, &rule_chosen_by_user);
  }

  return TRUE;
}

void roles_impose_column_choices(Reading *reading) {
  g_return_if_fail(reading != NULL);

  for (guint column = 0; column < reading->table->n_columns; column++) {
    guint8 choice = reading->column_choices[column];

    if (choice != NO_CHOICE && choice != CHOICE_TO_KEEP)
      roles_set_column(reading, column, choice, &rule_chosen_by_user);
  }
}
