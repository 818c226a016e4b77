/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/role-edit.h"

#include "data/attribute.h"
#include "import/layouts/layout.h"
#include "import/reading/selection.h"

static const ReadingOption option_of_role[] = {
    [COLUMN_IGNORED] = OPTION_IGNORE_COLUMNS,
    [COLUMN_SPECIES] = OPTION_SPECIES_COLUMN,
    [COLUMN_SAMPLE] = OPTION_SAMPLE_COLUMN,
    [COLUMN_COUNTS] = OPTION_COUNT_COLUMNS,
    [COLUMN_ABUNDANCE] = OPTION_ABUNDANCE_COLUMN,
    [COLUMN_TOTAL] = OPTION_IGNORE_COLUMNS,
    [COLUMN_GROUP] = OPTION_GROUP_BY,
};

static void add_listed(ReadingOptions *options, const Reading *reading, ReadingOption option, guint column) {
  g_autofree guint8 *flags = selection_of_columns(reading, options->values[option]);
  if (!flags)
    flags = g_new0(guint8, reading->table->n_columns);

  flags[column] = TRUE;

  g_autofree char *list = selection_spell_columns(reading, flags);
  reading_options_set(options, option, list);
}

static void set_row_listed(ReadingOptions *options, const Reading *reading, ReadingOption option, guint row,
                           gboolean is_listed) {
  g_autofree guint8 *flags = selection_of_rows(reading, option);
  flags[row] = (guint8)is_listed;

  g_autofree char *list = selection_spell_rows(reading, flags);
  reading_options_set(options, option, list);
}

static void forget_listed(ReadingOptions *options, const Reading *reading, ReadingOption option,
                          const guint8 *columns) {
  g_autofree guint8 *flags = selection_of_columns(reading, options->values[option]);
  gboolean has_changed = FALSE;

  for (guint column = 0; flags && column < reading->table->n_columns; column++) {
    if (flags[column] && columns[column]) {
      flags[column] = FALSE;
      has_changed = TRUE;
    }
  }

  if (!has_changed)
    return;

  g_autofree char *list = selection_spell_columns(reading, flags);
  reading_options_set(options, option, list);
}

static gboolean any_is_among(const GArray *fields, const guint8 *columns) {
  for (guint i = 0; i < fields->len; i++) {
    if (columns[g_array_index(fields, Field, i).column])
      return TRUE;
  }

  return FALSE;
}

/* The other items keep their order, and so do those that name no column. */
static void forget_fields(ReadingOptions *options, const Reading *reading, ReadingOption option,
                          const guint8 *columns) {
  if (!options->values[option])
    return;

  g_auto(GStrv) items = selection_split(options->values[option], fields_are_named_by, reading);
  g_autoptr(GString) list = g_string_new(NULL);

  for (char **item = items; *item; item++) {
    g_autoptr(GArray) fields = fields_parse(reading, *item, NULL);
    if (!any_is_among(fields, columns)) {
      attribute_names_add(list, *item);
      continue;
    }

    /* What is left of a range. */
    for (guint i = 0; i < fields->len; i++) {
      Field field = g_array_index(fields, Field, i);
      g_autofree char *reference = field_reference(reading, field);

      if (!columns[field.column])
        attribute_names_add(list, reference);
    }
  }

  reading_options_set(options, option, list->len > 0 ? list->str : NULL);
}

void role_edit_forget_columns(ReadingOptions *options, const Reading *reading, const guint8 *columns) {
  static const ReadingOption lists[] = {OPTION_KEEP_COLUMNS, OPTION_IGNORE_COLUMNS, OPTION_SPECIES_COLUMN,
                                        OPTION_COUNT_COLUMNS, OPTION_ABUNDANCE_COLUMN};

  g_return_if_fail(options != NULL);
  g_return_if_fail(reading != NULL);
  g_return_if_fail(columns != NULL);

  for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
    forget_listed(options, reading, lists[i], columns);

  forget_fields(options, reading, OPTION_SAMPLE_COLUMN, columns);

  /* --group-by may name a row instead. */
  if (reading_find_column(reading, COLUMN_GROUP, 0) != NO_INDEX)
    forget_fields(options, reading, OPTION_GROUP_BY, columns);
}

static void forget_column(ReadingOptions *options, const Reading *reading, guint column) {
  g_autofree guint8 *columns = g_new0(guint8, reading->table->n_columns);

  columns[column] = TRUE;
  role_edit_forget_columns(options, reading, columns);
}

/* A matrix keeps the columns of counts that it has. */
static void add_count_column(ReadingOptions *options, const Reading *reading, guint column) {
  guint n_columns = reading->table->n_columns;

  g_autofree guint8 *flags = g_new(guint8, n_columns);
  for (guint i = 0; i < n_columns; i++)
    flags[i] = i == column || reading->column_roles[i] == COLUMN_COUNTS;

  g_autofree char *list = selection_spell_columns(reading, flags);
  reading_options_set(options, OPTION_COUNT_COLUMNS, list);
}

void role_edit_column(ReadingOptions *options, const Reading *reading, guint column, ColumnRole role) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(reading != NULL);
  g_return_if_fail(column < reading->table->n_columns);
  g_return_if_fail(role < G_N_ELEMENTS(option_of_role));

  const Layout *layout = layout_with_column(reading->layout, role);
  reading_options_set(options, OPTION_LAYOUT, layout ? layout->name : NULL);

  forget_column(options, reading, column);

  ReadingOption option = option_of_role[role];
  if (role == COLUMN_COUNTS && layout_has(layout, LAYOUT_IS_MATRIX)) {
    add_count_column(options, reading, column);
  } else if (option == OPTION_IGNORE_COLUMNS) {
    add_listed(options, reading, option, column);
  } else {
    g_autofree char *reference = reading_column_reference(reading, column);
    reading_options_set(options, option, reference);
  }
}

void role_edit_add_sample_field(ReadingOptions *options, const Reading *reading, Field field) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(reading != NULL);

  g_autoptr(GArray) fields = fields_of_samples(reading);
  if (!fields_contain(fields, field))
    g_array_append_val(fields, field);

  role_edit_column(options, reading, field.column, COLUMN_SAMPLE);

  g_autofree char *list = fields_spell(reading, fields);
  reading_options_set(options, OPTION_SAMPLE_COLUMN, list);
}

void role_edit_row(ReadingOptions *options, const Reading *reading, guint row, RowRole role) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(reading != NULL);
  g_return_if_fail(row < reading->table->n_rows);

  set_row_listed(options, reading, OPTION_IGNORE_ROWS, row, role == ROW_IGNORED || role == ROW_TOTAL);
  set_row_listed(options, reading, OPTION_KEEP_ROWS, row, role == ROW_DATA);

  g_autofree char *line = g_strdup_printf("%u", cell_table_line(reading->table, row));

  /* A header that becomes data leaves none. One that is left out lets another be found. */
  if (role == ROW_HEADER)
    reading_options_set(options, OPTION_HEADER, line);
  else if (row == reading->header)
    reading_options_set(options, OPTION_HEADER, role == ROW_DATA ? "0" : NULL);

  if (role == ROW_GROUP)
    reading_options_set(options, OPTION_GROUP_BY, line);
  else if (reading->row_roles[row] == ROW_GROUP)
    reading_options_set(options, OPTION_GROUP_BY, NULL);
}
