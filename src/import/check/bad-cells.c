/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/bad-cells.h"

#include "import/cells/marks.h"
#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  MOST_REMARKS = 3,
  LONGEST_REMARK = 80,
  CELLS_PER_SLIP = 4
};

/* Several words and no digit. One word, such as "many", more often stands for a count. */
static gboolean is_remark(const char *text) {
  return g_unichar_isalpha(g_utf8_get_char(text)) && strchr(text, ' ') && !strpbrk(text, G_CSET_DIGITS) &&
         strlen(text) <= LONGEST_REMARK && !marks_say_present(text, MARKS_SIGNS | MARKS_WORDS | MARKS_COVER);
}

gboolean bad_cells_pass_remark(Reading *reading, guint row, guint column, guint *n_remarks) {
  TokenText room;
  const char *text = cell_table_text(reading->table, row, column, &room);
  if (!layout_has(reading->layout, LAYOUT_SPREADS_SPECIES) || reading->header == NO_INDEX ||
      !is_remark(text) || ++*n_remarks > MOST_REMARKS)
    return FALSE;
  g_autofree char *cell = selection_spell_cell(reading, row, column);
  Notice *notice = notices_warn(
      reading->notices, "ambiguous",
      _("Line %u, column %u: “%s” is a remark, not a count, and was taken as “not seen”."),
      cell_table_line(reading->table, row), cell_table_column_number(reading->table, column), text);
  notice_offer_reading(notice, OPTION_IGNORE_CELLS, cell);
  notice->confirms = TRUE;
  return TRUE;
}

gboolean bad_cells_pass_tick(const Reading *reading, const char *text) {
  /* Among numbers, a plus sign is a cover code, and a star points to a footnote. */
  gboolean is_tick = (marks_say_present(text, MARKS_SIGNS) && !strchr("+*", *text)) ||
                     g_ascii_strcasecmp(text, "present") == 0;
  return is_tick && reading->header != NO_INDEX && !layout_has(reading->layout, LAYOUT_LISTS_CLASSES);
}

gboolean bad_cells_fill_column(const Profile *profile, guint column) {
  const ColumnProfile *facts = &profile->columns[column];
  guint bad = facts->not_whole + facts->texts - facts->near_numbers;
  return bad >= 2 && CELLS_PER_SLIP * bad >= facts->numbers + facts->texts;
}

void bad_cells_offer(Reading *reading, const Profile *profile) {
  guint row = reading->bad_row, column = reading->bad_column,
        n_columns = reading_count_columns(reading, COLUMN_COUNTS), n_bad = 0;
  if (row == NO_INDEX || reading->column_roles[column] != COLUMN_COUNTS ||
      layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return;
  FOR_COLUMNS (other, reading, COLUMN_COUNTS) {
    n_bad += bad_cells_fill_column(profile, other);
  }
  gboolean is_slip = !bad_cells_fill_column(profile, column);
  TokenText room;
  gboolean is_word =
      cell_table_value(reading->table, row, column).kind == CELL_TEXT &&
      !marks_say_present(cell_table_text(reading->table, row, column, &room), MARKS_SIGNS | MARKS_COVER);
  /* The rest of such a row may be headings too, which leaving out one cell would count. */
  gboolean may_be_header = reading->header == NO_INDEX && row == reading_find_data_row(reading, 0);
  if (is_slip && is_word && may_be_header) {
    g_autofree char *line = g_strdup_printf("%u", cell_table_line(reading->table, row));
    notice_offer_reading(notices_note(reading->notices, "bad-cell", "%s", _("That line may be the header.")),
                         OPTION_HEADER, line);
  } else if (is_slip && is_word) {
    g_autofree char *cell = selection_spell_cell(reading, row, column);
    notice_offer_reading(notices_note(reading->notices, "bad-cell", "%s",
                                      _("That one cell can be left out, and taken as “not seen”.")),
                         OPTION_IGNORE_CELLS, cell);
  } else if (!is_slip && 2 * n_bad < n_columns) {
    g_autofree char *number = g_strdup_printf("%u", cell_table_column_number(reading->table, column));
    notice_offer_reading(notices_note(reading->notices, "bad-cell", "%s",
                                      _("That column has several such values, and can be left out.")),
                         OPTION_IGNORE_COLUMNS, number);
  }
}
