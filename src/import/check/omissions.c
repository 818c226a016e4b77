/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/omissions.h"

#include "import/detect/row-shape.h"
#include "import/names/lineages.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  NAMES_LISTED = 6,
  LONGEST_LIST_OF_LINES = 60
};

/* The names of the columns of numbers that a rule gave @role, or NULL. */
static char *list_columns(const Survey *survey, ColumnRole role) {
  GString *names = g_string_new(NULL);
  guint n_listed = 0;

  FOR_COLUMNS (column, survey->reading, role) {
    if (survey->facts[column].numbers == 0 || survey->columns[column].is_excluded)
      continue;

    if (n_listed > 0)
      g_string_append(names, ", ");

    if (n_listed == NAMES_LISTED) {
      g_string_append(names, "…");
      break;
    }

    g_autofree char *name = reading_column_name(survey->reading, column);
    g_string_append(names, name);
    n_listed++;
  }

  gboolean is_empty = n_listed == 0;
  return g_string_free(names, is_empty);
}

/* As opposed to a row of counts that was commented out. */
static gboolean is_plain_comment(const Reading *reading, guint row) {
  const CellTable *table = reading->table;
  if (!row_is_comment(table, row))
    return FALSE;

  if (reading->header == NO_INDEX || row < reading->header)
    return TRUE;

  guint last_column = cell_table_width(table, row) - 1;
  return cell_table_value(table, row, last_column).kind != CELL_COUNT;
}

/* The lines that a rule gave @role, without the comments, or NULL. */
static char *list_rows(const Reading *reading, RowRole role) {
  guint n_rows = reading->table->n_rows;
  if (!memchr(reading->row_roles, role, n_rows))
    return NULL;

  g_autofree guint8 *flags = selection_of_rows(reading, OPTION_IGNORE_ROWS);
  for (guint row = 0; row < n_rows; row++) {
    const RoleRule *rule = roles_rule_of_row(reading, row);
    gboolean is_told_elsewhere = flags[row] || rule == &rule_nested_taxon;
    flags[row] = reading->row_roles[row] == role && !is_told_elsewhere && !is_plain_comment(reading, row);
  }

  g_autofree char *lines = selection_spell_rows(reading, flags);
  if (lines && strlen(lines) > LONGEST_LIST_OF_LINES)
    return g_strdup_printf("%.*s…", LONGEST_LIST_OF_LINES, lines);

  return g_steal_pointer(&lines);
}

/* For ngettext(): one, or several. */
static gulong count_in_list(const char *lines) {
  return strpbrk(lines, ",-") ? 2 : 1;
}

static void offer_to_keep_total_rows(Notice *notice, const Reading *reading) {
  g_autofree guint8 *flags = g_new(guint8, reading->table->n_rows);
  for (guint row = 0; row < reading->table->n_rows; row++)
    flags[row] = reading->row_roles[row] == ROW_TOTAL;

  g_autofree char *lines = selection_spell_rows(reading, flags);
  notice_offer_reading(notice, OPTION_KEEP_ROWS, lines);
}

static void offer_to_keep_total_columns(Notice *notice, const Reading *reading) {
  g_autofree guint8 *flags = g_new(guint8, reading->table->n_columns);
  for (guint column = 0; column < reading->table->n_columns; column++)
    flags[column] = reading->column_roles[column] == COLUMN_TOTAL;

  g_autofree char *columns = selection_spell_columns(reading, flags);
  notice_offer_reading(notice, OPTION_KEEP_COLUMNS, columns);
}

static void note_total_rows(Reading *reading) {
  g_autofree char *lines = list_rows(reading, ROW_TOTAL);
  if (!lines)
    return;

  Notice *notice = notices_note(
      reading->notices, "totals",
      ngettext("Line %s was left out as a total.", "Lines %s were left out as totals.", count_in_list(lines)),
      lines);
  offer_to_keep_total_rows(notice, reading);
}

static void note_total_columns(const Survey *survey) {
  g_autofree char *names = list_columns(survey, COLUMN_TOTAL);
  if (!names)
    return;

  Notice *notice =
      notices_note(survey->reading->notices, "totals", _("Columns left out as totals: %s."), names);
  offer_to_keep_total_columns(notice, survey->reading);
}

static void note_ignored_rows(Reading *reading) {
  g_autofree char *lines = list_rows(reading, ROW_IGNORED);
  if (!lines)
    return;

  notices_note(reading->notices, "ignored-rows",
               ngettext("Line %s was left out as not being counts.",
                        "Lines %s were left out as not being counts.", count_in_list(lines)),
               lines);
}

static void note_ignored_cells(Reading *reading) {
  const char *cells = reading->options->values[OPTION_IGNORE_CELLS];
  if (!cells)
    return;

  notices_note(reading->notices, "ignored-cells", _("Cells taken as “not seen”, by line and column: %s."),
               cells);
}

static void note_ignored_columns(const Survey *survey) {
  if (survey->counts_are_chosen)
    return;

  g_autofree char *names = list_columns(survey, COLUMN_IGNORED);
  if (!names)
    return;

  notices_note(survey->reading->notices, "ignored-columns",
               _("Columns of numbers left out as not being counts: %s."), names);
}

void omissions_note(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  note_total_rows(survey->reading);
  note_total_columns(survey);

  note_ignored_rows(survey->reading);
  note_ignored_cells(survey->reading);
  note_ignored_columns(survey);
}
