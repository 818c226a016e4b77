/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/unused-choices.h"

#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  ReadingOption option;
  ColumnRole role; /* that its columns should end with */
} ChosenRole;

static const ChosenRole chosen_roles[] = {
    {OPTION_SPECIES_COLUMN, COLUMN_SPECIES}, {OPTION_SAMPLE_COLUMN, COLUMN_SAMPLE},
    {OPTION_COUNT_COLUMNS, COLUMN_COUNTS},   {OPTION_ABUNDANCE_COLUMN, COLUMN_ABUNDANCE},
    {OPTION_KEEP_COLUMNS, COLUMN_COUNTS},
};

static gboolean is_left_unused(const Reading *reading, guint column, ChosenRole chosen) {
  ColumnRole role = reading->column_roles[column];

  if (chosen.option == OPTION_KEEP_COLUMNS)
    return reading->column_choices[column] == CHOICE_TO_KEEP && role == COLUMN_IGNORED;

  return reading->column_choices[column] == chosen.role && role != chosen.role && role != COLUMN_GROUP;
}

static void warn_of_columns(Reading *reading, ChosenRole chosen) {
  guint first = NO_INDEX;
  guint count = 0;

  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (is_left_unused(reading, column, chosen)) {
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

static void warn_of_lines_in_both(Reading *reading) {
  if (!reading_has_option(reading, OPTION_IGNORE_ROWS) || !reading_has_option(reading, OPTION_KEEP_ROWS))
    return;

  g_autofree guint8 *in_both = selection_of_rows(reading, OPTION_IGNORE_ROWS);
  g_autofree guint8 *kept = selection_of_rows(reading, OPTION_KEEP_ROWS);
  for (guint row = 0; row < reading->table->n_rows; row++)
    in_both[row] = in_both[row] && kept[row];

  g_autofree char *lines = selection_spell_rows(reading, in_both);
  if (lines)
    notices_note(reading->notices, "kept-rows",
                 _("These lines were both left out and kept, and so count: %s."), lines);
}

static gboolean is_column_of_counts(const Reading *reading, guint64 number) {
  const CellTable *table = reading->table;
  if (number <= table->margin || number > table->margin + table->n_columns)
    return FALSE;

  ColumnRole role = reading->column_roles[number - table->margin - 1];
  return role == COLUMN_COUNTS || role == COLUMN_ABUNDANCE;
}

static void warn_of_cells(Reading *reading) {
  const char *list = reading_option(reading, OPTION_IGNORE_CELLS);
  if (!list)
    return;

  g_auto(GStrv) cells = g_strsplit(list, ",", -1);
  for (char **cell = cells; *cell; cell++) {
    const char *colon = strchr(*cell, ':');
    if (!colon || is_column_of_counts(reading, g_ascii_strtoull(colon + 1, NULL, 10)))
      continue;

    notices_warn(reading->notices, "unused-choice",
                 _("--ignore-cells lists “%s”, which is in no column of counts."), g_strstrip(*cell));
    return;
  }
}

void unused_choices_warn_of_document(const Document *document, const ReadingOptions *options,
                                     GPtrArray *notices) {
  static const ReadingOption of_text[] = {OPTION_ENCODING, OPTION_SEPARATOR};

  gboolean is_text = document->encoding || document->is_archive;
  for (guint i = 0; !is_text && i < G_N_ELEMENTS(of_text); i++) {
    if (options->values[of_text[i]])
      notices_warn(notices, "unused-choice", _("--%s is for text files, and does nothing here."),
                   reading_option_info[of_text[i]].name);
  }
}

void unused_choices_warn(Reading *reading) {
  g_return_if_fail(reading != NULL);

  for (guint i = 0; i < G_N_ELEMENTS(chosen_roles); i++)
    warn_of_columns(reading, chosen_roles[i]);

  warn_of_lines(reading, OPTION_IGNORE_ROWS);
  warn_of_lines(reading, OPTION_KEEP_ROWS);
  warn_of_lines(reading, OPTION_IGNORE_CELLS);
  warn_of_lines_in_both(reading);
  warn_of_cells(reading);
}
