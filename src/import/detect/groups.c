/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/groups.h"

#include "import/import-error.h"
#include "import/layouts/layout.h"
#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

static gboolean find_group_row(Reading *reading, const char *label, GError **error) {
  for (guint row = 0; row < reading->table->n_rows; row++) {
    TokenText room;
    g_autofree char *line = g_strdup_printf("%u", cell_table_line(reading->table, row));
    if (row != reading->header &&
        (g_str_equal(line, label) ||
         g_ascii_strcasecmp(cell_table_text(reading->table, row, 0, &room), label) == 0)) {
      roles_set_row(reading, row, ROW_GROUP, &rule_chosen_by_user);
      return TRUE;
    }
  }
  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("The samples are columns, and no row is called “%s” to group them by."), label);
}

gboolean groups_mark(Reading *reading, GError **error) {
  const char *name = reading->options->values[OPTION_GROUP_BY];
  if (!name)
    return TRUE;
  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return find_group_row(reading, name, error);
  if (!selection_check_columns(reading, name, error))
    return FALSE;
  g_autofree guint8 *flags = selection_of_columns(reading, name);
  for (guint column = 0; column < reading->table->n_columns; column++) {
    gboolean is_counted = reading->column_roles[column] == COLUMN_COUNTS &&
                          !layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS);
    if (flags[column] && (is_counted || reading->column_roles[column] == COLUMN_SPECIES ||
                          layout_has(reading->layout, LAYOUT_LISTS_CLASSES)))
      return import_refuse(
          error, IMPORT_ERROR_OPTION,
          _("The samples cannot be grouped by “%s”, which holds the species or their counts."), name);
    if (flags[column])
      roles_set_column(reading, column, COLUMN_GROUP, &rule_chosen_by_user);
  }
  return TRUE;
}
