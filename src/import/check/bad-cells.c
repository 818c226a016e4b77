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

  /* Bad cells fill a column when it has several, and at least one in so many. */
  FEWEST_TO_FILL_COLUMN = 2,
  CELLS_PER_SLIP = 4
};

/* Several words and no digit. One word, such as "many", more often stands for a count. */
static gboolean is_remark(const char *text) {
  gboolean is_several_words = g_unichar_isalpha(g_utf8_get_char(text)) && strchr(text, ' ');
  if (!is_several_words || strpbrk(text, G_CSET_DIGITS) || strlen(text) > LONGEST_REMARK)
    return FALSE;

  return !marks_say_present(text, MARKS_SIGNS | MARKS_WORDS | MARKS_COVER);
}

gboolean bad_cells_pass_remark(Reading *reading, guint row, guint column, guint *n_remarks) {
  g_return_val_if_fail(reading != NULL, FALSE);
  g_return_val_if_fail(n_remarks != NULL, FALSE);

  if (!layout_has(reading->layout, LAYOUT_SPREADS_SPECIES) || reading->header == NO_INDEX)
    return FALSE;

  const CellTable *table = reading->table;
  TokenText room;
  const char *text = cell_table_text(table, row, column, &room);
  if (!is_remark(text))
    return FALSE;

  *n_remarks += 1;
  if (*n_remarks > MOST_REMARKS)
    return FALSE;

  g_autofree char *cell = selection_spell_cell(reading, row, column);
  Notice *notice =
      notices_warn(reading->notices, "ambiguous",
                   _("Line %u, column %u: “%s” is a remark, not a count, and was taken as “not seen”."),
                   cell_table_line(table, row), cell_table_column_number(table, column), text);
  notice_offer_reading(notice, OPTION_IGNORE_CELLS, cell);
  notice->confirms = TRUE;

  return TRUE;
}

gboolean bad_cells_pass_tick(const Reading *reading, const char *text) {
  if (reading->header == NO_INDEX || layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return FALSE;

  /* Among numbers, a plus sign is a cover code, and a star points to a footnote. */
  if (*text == '+' || *text == '*')
    return FALSE;

  return marks_say_present(text, MARKS_SIGNS) || g_ascii_strcasecmp(text, "present") == 0;
}

gboolean bad_cells_fill_column(const Profile *profile, guint column) {
  const ColumnProfile *facts = &profile->columns[column];
  guint n_bad = facts->not_whole + facts->texts - facts->near_numbers;
  guint n_cells = facts->numbers + facts->texts;

  return n_bad >= FEWEST_TO_FILL_COLUMN && CELLS_PER_SLIP * n_bad >= n_cells;
}

static gboolean most_columns_are_sound(const Reading *reading, const Profile *profile) {
  guint n_bad = 0;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (bad_cells_fill_column(profile, column))
      n_bad++;
  }

  return 2 * n_bad < reading_count_columns(reading, COLUMN_COUNTS);
}

/* Text that is no mark of presence or cover. */
static gboolean is_word(const CellTable *table, guint row, guint column) {
  if (cell_table_value(table, row, column).kind != CELL_TEXT)
    return FALSE;

  TokenText room;
  return !marks_say_present(cell_table_text(table, row, column, &room), MARKS_SIGNS | MARKS_COVER);
}

static void offer_as_header(Reading *reading, guint row) {
  g_autofree char *line = g_strdup_printf("%u", cell_table_line(reading->table, row));
  Notice *notice = notices_note(reading->notices, "bad-cell", "%s", _("That line may be the header."));

  notice_offer_reading(notice, OPTION_HEADER, line);
}

static void offer_to_ignore_cell(Reading *reading, guint row, guint column) {
  g_autofree char *cell = selection_spell_cell(reading, row, column);
  Notice *notice = notices_note(reading->notices, "bad-cell", "%s",
                                _("That one cell can be left out, and taken as “not seen”."));

  notice_offer_reading(notice, OPTION_IGNORE_CELLS, cell);
}

static void offer_to_ignore_column(Reading *reading, guint column) {
  g_autofree char *number = g_strdup_printf("%u", cell_table_column_number(reading->table, column));
  Notice *notice = notices_note(reading->notices, "bad-cell", "%s",
                                _("That column has several such values, and can be left out."));

  notice_offer_reading(notice, OPTION_IGNORE_COLUMNS, number);
}

void bad_cells_offer(Reading *reading, const Profile *profile) {
  g_return_if_fail(reading != NULL);
  g_return_if_fail(profile != NULL);

  guint row = reading->bad_row;
  guint column = reading->bad_column;
  gboolean stopped_at_count = row != NO_INDEX && reading->column_roles[column] == COLUMN_COUNTS;
  if (!stopped_at_count || layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return;

  if (bad_cells_fill_column(profile, column)) {
    if (most_columns_are_sound(reading, profile))
      offer_to_ignore_column(reading, column);
    return;
  }

  if (!is_word(reading->table, row, column))
    return;

  /* The rest of such a row may be headings too, which leaving out one cell would count. */
  gboolean may_be_header = reading->header == NO_INDEX && row == reading_find_data_row(reading, 0);
  if (may_be_header)
    offer_as_header(reading, row);
  else
    offer_to_ignore_cell(reading, row, column);
}
