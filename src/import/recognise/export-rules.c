/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/export-rules.h"

#include <glib/gi18n.h>

const RoleRule rule_of_format = {"known-format", N_("the file’s format says so"), .is_stated = TRUE};
const RoleRule rule_found_nothing = {"no-find", N_("the file’s format says that it adds no individual"),
                                     .is_stated = TRUE};
const RoleRule rule_absent = {"absent", N_("the species is marked as absent"), .is_stated = TRUE};
const RoleRule rule_higher_taxon = {"higher-taxon", N_("it names a higher taxon or a hybrid"),
                                    .is_stated = TRUE, .loses_finds = TRUE};
const RoleRule rule_filtered_out = {"filter", N_("it does not pass your filter"), .is_stated = TRUE};

gboolean export_set_column(Reading *reading, guint column, ColumnRole role) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (column == NO_INDEX)
    return FALSE;

  return roles_set_column(reading, column, role, &rule_of_format);
}

void export_reset_rows(Reading *reading, RowRole role) {
  g_return_if_fail(reading != NULL);

  reading->header = NO_INDEX;
  reading->header_shift = 0;
  g_ptr_array_set_size(reading->notices, 0);

  for (guint row = 0; row < reading->table->n_rows; row++)
    roles_set_row(reading, row, role, &rule_of_format);
}

void export_offer_to_ignore_from(Notice *notice, const Reading *reading, guint row) {
  g_return_if_fail(notice != NULL);
  g_return_if_fail(reading != NULL);
  g_return_if_fail(row < reading->table->n_rows);

  const CellTable *table = reading->table;
  const char *ignored = reading->options->values[OPTION_IGNORE_ROWS];
  g_autoptr(GString) lines = g_string_new(NULL);

  if (ignored)
    g_string_append_printf(lines, "%s,", ignored);
  g_string_append_printf(lines, "%u-%u", cell_table_line(table, row),
                         cell_table_line(table, table->n_rows - 1));

  notice_offer_reading(notice, OPTION_IGNORE_ROWS, lines->str);
}

gboolean export_row_is_refused(const Reading *reading, guint row) {
  return roles_row_is_chosen(reading, row) && reading->row_roles[row] == ROW_IGNORED;
}

gboolean export_row_shows_search(const Reading *reading, guint row) {
  const RoleRule *rule = roles_rule_of_row(reading, row);

  return rule == &rule_found_nothing || rule == &rule_absent || rule == &rule_higher_taxon;
}
