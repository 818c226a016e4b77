/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/omissions.h"

#include "import/detect/row-shape.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  NAMES_LISTED = 6
};

static char *list_columns(const Survey *survey, ColumnRole role) {
  GString *names = g_string_new(NULL);
  guint listed = 0;
  FOR_COLUMNS (column, survey->reading, role) {
    if (survey->facts[column].numbers == 0 || survey->columns[column].is_excluded)
      continue;
    if (++listed > NAMES_LISTED) {
      g_string_append(names, ", …");
      break;
    }
    g_autofree char *name = reading_column_name(survey->reading, column);
    g_string_append_printf(names, "%s%s", listed > 1 ? ", " : "", name);
  }
  return g_string_free(names, listed == 0);
}

/* As opposed to a row of counts that was commented out. */
static gboolean is_plain_comment(const Reading *reading, guint row) {
  const CellTable *table = reading->table;
  guint width = cell_table_width(table, row);
  return row_is_comment(table, row) && (reading->header == NO_INDEX || row < reading->header ||
                                        cell_table_value(table, row, width - 1).kind != CELL_COUNT);
}

static char *list_rows(const Reading *reading, RowRole role) {
  enum {
    LONGEST = 60
  };
  if (!memchr(reading->row_roles, role, reading->table->n_rows))
    return NULL;
  g_autofree guint8 *flags = selection_of_rows(reading, OPTION_IGNORE_ROWS);
  for (guint row = 0; row < reading->table->n_rows; row++)
    flags[row] = reading->row_roles[row] == role && !flags[row] && !is_plain_comment(reading, row);
  g_autofree char *lines = selection_spell_rows(reading, flags);
  return lines && strlen(lines) > LONGEST ? g_strdup_printf("%.*s…", LONGEST, lines)
                                          : g_steal_pointer(&lines);
}

/* One, or several. */
static gulong count_in_list(const char *lines) {
  return strpbrk(lines, ",-") ? 2 : 1;
}

static void offer_rows(Notice *notice, const Reading *reading, RowRole role) {
  g_autofree guint8 *flags = g_new(guint8, reading->table->n_rows);
  for (guint row = 0; row < reading->table->n_rows; row++)
    flags[row] = reading->row_roles[row] == role;
  g_autofree char *lines = selection_spell_rows(reading, flags);
  notice_offer_reading(notice, OPTION_KEEP_ROWS, lines);
}

static void offer_columns(Notice *notice, const Reading *reading, ColumnRole role) {
  g_autofree guint8 *flags = g_new(guint8, reading->table->n_columns);
  for (guint column = 0; column < reading->table->n_columns; column++)
    flags[column] = reading->column_roles[column] == role;
  g_autofree char *columns = selection_spell_columns(reading, flags);
  notice_offer_reading(notice, OPTION_KEEP_COLUMNS, columns);
}

void omissions_note(const Survey *survey) {
  Reading *reading = survey->reading;
  g_autofree char *total_rows = list_rows(reading, ROW_TOTAL),
                  *ignored_rows = list_rows(reading, ROW_IGNORED);
  g_autofree char *total_columns = list_columns(survey, COLUMN_TOTAL),
                  *ignored_columns = list_columns(survey, COLUMN_IGNORED);
  if (total_rows)
    offer_rows(notices_note(reading->notices, "totals",
                            ngettext("Line %s was left out as a total.", "Lines %s were left out as totals.",
                                     count_in_list(total_rows)),
                            total_rows),
               reading, ROW_TOTAL);
  if (total_columns)
    offer_columns(
        notices_note(reading->notices, "totals", _("Columns left out as totals: %s."), total_columns),
        reading, COLUMN_TOTAL);
  if (ignored_rows)
    notices_note(reading->notices, "ignored-rows",
                 ngettext("Line %s was left out as not being counts.",
                          "Lines %s were left out as not being counts.", count_in_list(ignored_rows)),
                 ignored_rows);
  if (reading_has_option(reading, OPTION_IGNORE_CELLS))
    notices_note(reading->notices, "ignored-cells", _("Cells taken as “not seen”, by line and column: %s."),
                 reading->options->values[OPTION_IGNORE_CELLS]);
  if (ignored_columns && !survey->counts_are_chosen)
    notices_note(reading->notices, "ignored-columns",
                 _("Columns of numbers left out as not being counts: %s."), ignored_columns);
}
