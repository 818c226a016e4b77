/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/hidden-rows.h"

#include "import/reading/roles.h"

#include <glib/gi18n.h>

static const RoleRule rule_hidden = {"hidden", N_("the spreadsheet hides it"), .is_stated = TRUE};

/* Of guint: the hidden rows that would be counted, unless the user has asked for them by their line. */
static GArray *find_hidden_rows(const Reading *reading) {
  const CellTable *table = reading->table;
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < table->hidden_lines->len; i++) {
    LineRange lines = g_array_index(table->hidden_lines, LineRange, i);
    guint end = cell_table_row_from_line(table, lines.last + 1);

    for (guint row = cell_table_row_from_line(table, lines.first); row < end; row++) {
      if (reading->row_roles[row] == ROW_DATA && !roles_row_is_chosen(reading, row))
        g_array_append_val(rows, row);
    }
  }

  return rows;
}

static void leave_out(Reading *reading, const GArray *rows) {
  for (guint i = 0; i < rows->len; i++)
    roles_set_row(reading, g_array_index(rows, guint, i), ROW_IGNORED, &rule_hidden);

  notices_note(reading->notices, "ignored-rows",
               ngettext("%u hidden row was left out.", "%u hidden rows were left out.", rows->len),
               rows->len);
}

static void warn(Reading *reading, const GArray *rows) {
  guint first_line = cell_table_line(reading->table, g_array_index(rows, guint, 0));
  Notice *warning = notices_warn(
      reading->notices, "ambiguous",
      ngettext(
          "%1$u row is hidden in the spreadsheet, by a filter or by hand, and was counted: line %2$u.",
          "%1$u rows are hidden in the spreadsheet, by a filter or by hand, and were counted, such as line "
          "%2$u.",
          rows->len),
      rows->len, first_line);

  notice_offer_reading(warning, OPTION_HIDDEN_ROWS, "skip");
}

void hidden_rows_apply(Reading *reading) {
  g_return_if_fail(reading != NULL);

  const char *choice = reading_option(reading, OPTION_HIDDEN_ROWS);
  if (!reading->table->hidden_lines || g_strcmp0(choice, "count") == 0)
    return;

  g_autoptr(GArray) rows = find_hidden_rows(reading);
  if (rows->len == 0)
    return;

  if (choice)
    leave_out(reading, rows);
  else
    warn(reading, rows);
}
