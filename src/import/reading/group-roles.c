/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/group-roles.h"

#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/reading/fields.h"
#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

/* In the column of the species, or else the first before the counts, without a colon after it. NULL when
 * there is none. */
static char *label_of_row(const Reading *reading, guint row) {
  guint first_count = reading_find_column(reading, COLUMN_COUNTS, 0);
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (first_count == NO_INDEX)
    return NULL;

  TokenText room;
  const char *text = species == NO_INDEX ? "" : cell_table_text(reading->table, row, species, &room);
  for (guint column = 0; column < first_count && *text == '\0'; column++)
    text = cell_table_text(reading->table, row, column, &room);

  gsize length = strlen(text) - (g_str_has_suffix(text, ":") ? 1 : 0);
  return length > 0 ? g_strchomp(g_strndup(text, length)) : NULL;
}

char *group_roles_name_row(const Reading *reading, guint row) {
  g_return_val_if_fail(reading != NULL, NULL);

  char *label = label_of_row(reading, row);

  return label ? label : g_strdup_printf(_("line %u"), cell_table_line(reading->table, row));
}

static gboolean is_row_called(const Reading *reading, guint row, const char *item) {
  TokenText room;
  if (g_ascii_strcasecmp(cell_table_text(reading->table, row, 0, &room), item) == 0)
    return TRUE;

  g_autofree char *label = label_of_row(reading, row);
  return label && g_ascii_strcasecmp(label, item) == 0;
}

guint group_roles_find_row(const Reading *reading, const char *item) {
  g_return_val_if_fail(reading != NULL, NO_INDEX);

  guint64 line = 0;
  g_ascii_string_to_unsigned(item, 10, 1, G_MAXUINT32, &line, NULL);

  for (guint row = 0; row < reading->table->n_rows && *item; row++) {
    if (row == reading->header)
      continue;
    if (cell_table_line(reading->table, row) == line || is_row_called(reading, row, item))
      return row;
  }

  return NO_INDEX;
}

static gboolean names_row(const char *item, gconstpointer reading) {
  return group_roles_find_row(reading, item) != NO_INDEX;
}

static void mark_rows(Reading *reading, const char *list) {
  g_auto(GStrv) items = selection_split(list, names_row, reading);

  for (char **item = items; *item; item++) {
    guint row = group_roles_find_row(reading, *item);

    if (row != NO_INDEX)
      roles_set_row(reading, row, ROW_GROUP, &rule_chosen_by_user);
  }
}

static gboolean holds_species_or_counts(const Reading *reading, guint column) {
  ColumnRole role = reading->column_roles[column];

  /* Among the species of a matrix, a numeric code may have passed for one. */
  if (role == COLUMN_COUNTS)
    return !layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS);

  return role == COLUMN_SPECIES || layout_has(reading->layout, LAYOUT_LISTS_CLASSES);
}

static gboolean mark_columns(Reading *reading, const char *list, GError **error) {
  g_autoptr(GArray) fields = fields_parse(reading, list, NULL);

  for (guint i = 0; i < fields->len; i++) {
    Field field = g_array_index(fields, Field, i);

    if (holds_species_or_counts(reading, field.column)) {
      g_autofree char *name = reading_column_name(reading, field.column);
      return import_refuse(
          error, IMPORT_ERROR_OPTION,
          _("The samples cannot be grouped by “%s”, which holds the species or their counts."), name);
    }

    gboolean still_names_samples =
        field.part != FIELD_WHOLE && reading->column_roles[field.column] == COLUMN_SAMPLE;
    if (!still_names_samples)
      roles_set_column(reading, field.column, COLUMN_GROUP, &rule_chosen_by_user);
  }

  return TRUE;
}

gboolean group_roles_mark(Reading *reading, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  const char *list = reading_option(reading, OPTION_GROUP_BY);
  if (!list)
    return TRUE;
  if (!layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return mark_columns(reading, list, error);

  mark_rows(reading, list);
  return TRUE;
}
