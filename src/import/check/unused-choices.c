/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/unused-choices.h"

#include "import/layouts/layout.h"

#include <glib/gi18n.h>

typedef struct {
  ColumnRole role;
  ReadingOption option;
} ChosenRole;

static const ChosenRole chosen_roles[] = {
    {COLUMN_SPECIES, OPTION_SPECIES_COLUMN},
    {COLUMN_SAMPLE, OPTION_SAMPLE_COLUMN},
    {COLUMN_COUNTS, OPTION_COUNT_COLUMNS},
    {COLUMN_ABUNDANCE, OPTION_ABUNDANCE_COLUMN},
};

static void warn_of_columns(Reading *reading, ChosenRole chosen) {
  guint first = NO_INDEX;
  guint count = 0;

  for (guint column = 0; column < reading->table->n_columns; column++) {
    ColumnRole role = reading->column_roles[column];

    if (reading->column_choices[column] == chosen.role && role != chosen.role && role != COLUMN_GROUP) {
      first = MIN(first, column);
      count++;
    }
  }

  if (count == 0)
    return;

  g_autofree char *name = reading_column_name(reading, first);
  notices_warn(
      reading->notices, "unused-choice",
      ngettext("%1$u column of --%2$s has no place in the layout “%3$s”, and was left out: “%4$s”.",
               "%1$u columns of --%2$s have no place in the layout “%3$s”, and were left out, such as "
               "“%4$s”.",
               count),
      count, reading_option_info[chosen.option].name, _(reading->layout->title), name);
}

/* Each item of such a list starts with a line. */
static void warn_of_lines(Reading *reading, ReadingOption option) {
  const char *list = reading_option(reading, option);
  if (!list)
    return;

  guint last_line = cell_table_line(reading->table, reading->table->n_rows - 1);
  g_auto(GStrv) items = g_strsplit(list, ",", -1);

  for (char **item = items; *item; item++) {
    if (g_ascii_strtoull(*item, NULL, 10) <= last_line)
      continue;

    notices_warn(reading->notices, "unused-choice",
                 _("--%1$s lists “%2$s”, but the table ends at line %3$u."), reading_option_info[option].name,
                 g_strstrip(*item), last_line);
    return;
  }
}

void unused_choices_warn(Reading *reading) {
  g_return_if_fail(reading != NULL);

  for (guint i = 0; i < G_N_ELEMENTS(chosen_roles); i++)
    warn_of_columns(reading, chosen_roles[i]);

  warn_of_lines(reading, OPTION_IGNORE_ROWS);
  warn_of_lines(reading, OPTION_KEEP_ROWS);
  warn_of_lines(reading, OPTION_IGNORE_CELLS);
}
