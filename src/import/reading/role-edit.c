/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/role-edit.h"

#include "import/layouts/layout.h"
#include "import/reading/selection.h"

static void set_owned(ReadingOptions *options, ReadingOption option, char *value) {
  reading_options_set(options, option, value);
  g_free(value);
}

static void set_listed(ReadingOptions *options, const Reading *reading, ReadingOption option, guint column,
                       gboolean is_listed) {
  g_autofree guint8 *flags = selection_of_columns(reading, options->values[option]);
  if (!flags)
    flags = g_new0(guint8, reading->table->n_columns);
  flags[column] = (guint8)is_listed;
  set_owned(options, option, selection_spell_columns(reading, flags));
}

/* The layout stays as it is, unless the new role rules it out. */
static const Layout *layout_with(const Layout *layout, ColumnRole role) {
  if (role == COLUMN_ABUNDANCE)
    return &frequencies_layout;
  if (role == COLUMN_SPECIES && layout && layout->with_species_column)
    return layout->with_species_column;
  if (role == COLUMN_SAMPLE && layout && layout->with_sample_column)
    return layout->with_sample_column;
  return layout;
}

void role_edit_column(ReadingOptions *options, const Reading *reading, guint column, ColumnRole role) {
  static const ReadingOption option_of_role[] = {[COLUMN_IGNORED] = OPTION_IGNORE_COLUMNS,
                                                 [COLUMN_SPECIES] = OPTION_SPECIES_COLUMN,
                                                 [COLUMN_SAMPLE] = OPTION_SAMPLE_COLUMN,
                                                 [COLUMN_COUNTS] = OPTION_COUNT_COLUMNS,
                                                 [COLUMN_ABUNDANCE] = OPTION_ABUNDANCE_COLUMN,
                                                 [COLUMN_TOTAL] = OPTION_IGNORE_COLUMNS,
                                                 [COLUMN_GROUP] = OPTION_GROUP_BY};
  const Layout *layout = layout_with(reading->layout, role);
  reading_options_set(options, OPTION_LAYOUT, layout ? layout->name : NULL);
  if (options->values[OPTION_KEEP_COLUMNS])
    set_listed(options, reading, OPTION_KEEP_COLUMNS, column, FALSE);
  for (guint i = 0; i < G_N_ELEMENTS(option_of_role); i++)
    if (options->values[option_of_role[i]] &&
        (i != COLUMN_GROUP || reading->column_roles[column] == COLUMN_GROUP))
      set_listed(options, reading, option_of_role[i], column, FALSE);
  if (role == COLUMN_COUNTS && (layout_has(layout, LAYOUT_IS_MATRIX))) {
    g_autofree guint8 *flags = g_new(guint8, reading->table->n_columns);
    for (guint i = 0; i < reading->table->n_columns; i++)
      flags[i] = i == column || reading->column_roles[i] == COLUMN_COUNTS;
    set_owned(options, OPTION_COUNT_COLUMNS, selection_spell_columns(reading, flags));
  } else if (option_of_role[role] == OPTION_IGNORE_COLUMNS) {
    set_listed(options, reading, OPTION_IGNORE_COLUMNS, column, TRUE);
  } else {
    set_owned(options, option_of_role[role], reading_column_reference(reading, column));
  }
}

void role_edit_row(ReadingOptions *options, const Reading *reading, guint row, RowRole role) {
  g_autofree guint8 *ignored = selection_of_rows(reading, OPTION_IGNORE_ROWS),
                    *kept = selection_of_rows(reading, OPTION_KEEP_ROWS);
  g_autofree char *line = g_strdup_printf("%u", cell_table_line(reading->table, row));
  ignored[row] = role == ROW_IGNORED || role == ROW_TOTAL;
  kept[row] = role == ROW_DATA;
  set_owned(options, OPTION_IGNORE_ROWS, selection_spell_rows(reading, ignored));
  set_owned(options, OPTION_KEEP_ROWS, selection_spell_rows(reading, kept));
  if (role == ROW_HEADER || row == reading->header)
    reading_options_set(options, OPTION_HEADER, role == ROW_HEADER ? line : role == ROW_DATA ? "0" : NULL);
  if (role == ROW_GROUP || reading->row_roles[row] == ROW_GROUP)
    reading_options_set(options, OPTION_GROUP_BY, role == ROW_GROUP ? line : NULL);
}
