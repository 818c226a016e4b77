/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/other-sheets.h"

#include "import/detect/frame.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

enum {
  SHEETS_COMPARED = 3,
  COLUMNS_COMPARED = 100
};

static const char *sheet_name(const Input *input, guint sheet) {
  return input->document->sheets->pdata[sheet];
}

Document *other_sheets_load(const Input *input, guint sheet, Progress *progress) {
  g_return_val_if_fail(input != NULL, NULL);

  return document_load(input->source, &input->options, sheet, NULL, job_new(progress, 1), NULL);
}

void other_sheets_warn_passed_over(Input *input, const Input *passed) {
  g_return_if_fail(input != NULL);
  g_return_if_fail(passed != NULL);

  const char *passed_name = sheet_name(passed, passed->document->sheet);
  Notice *warning =
      notices_warn(input->reading.notices, "ambiguous",
                   _("The sheet “%s” was passed over, because “%s” looks more like counts of species."),
                   passed_name, sheet_name(input, input->document->sheet));

  notice_offer_reading(warning, OPTION_SHEET, passed_name);
}

/* For two tables with no header: as many columns, and a count where @reading has its first. */
static gboolean has_same_shape(const Reading *reading, const Reading *other) {
  if (other->table->n_columns != reading->table->n_columns)
    return FALSE;

  guint column = reading_find_column(reading, COLUMN_COUNTS, 0);
  guint row = reading_find_data_row(other, 0);
  if (column == NO_INDEX || row == NO_INDEX)
    return FALSE;

  return cell_table_value(other->table, row, column).kind == CELL_COUNT;
}

/* Whether @other has the headings that @reading relies on. */
static gboolean has_same_headings(const Reading *reading, const Reading *other) {
  guint n_used = 0;
  guint n_shared = 0;

  for (guint column = 0; column < MIN(reading->table->n_columns, COLUMNS_COMPARED); column++) {
    if (reading->column_roles[column] == COLUMN_IGNORED)
      continue;

    TokenText room;
    const char *heading = reading_heading(reading, column, &room);

    n_used++;
    if (reading_find_heading(other, heading) != NO_INDEX)
      n_shared++;
  }

  /* One heading is shared with a mere list of names. */
  if (n_used == 1)
    return n_shared == 1 && other->table->n_columns == reading->table->n_columns;

  /* Each sheet of a wide table may list only its own species. */
  if (reading_count_columns(reading, COLUMN_COUNTS) > 1)
    return 2 * n_shared > n_used;

  return n_shared == n_used;
}

static gboolean is_laid_out_alike(const Reading *reading, const CellTable *table) {
  if (table->n_rows == 0 || layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return FALSE;

  const ReadingOptions no_options = {0};
  g_auto(Reading) other;
  reading_init(&other, table, &no_options);
  frame_find(&other);

  gboolean has_header = reading->header != NO_INDEX;
  gboolean other_has_header = other.header != NO_INDEX;
  if (has_header != other_has_header)
    return FALSE;

  return has_header ? has_same_headings(reading, &other) : has_same_shape(reading, &other);
}

/* The first of the next few sheets that is laid out like this one, or NO_INDEX. */
static guint find_like_sheet(const Input *input, Progress *progress) {
  guint first = input->document->sheet + 1;
  guint end = MIN(first + SHEETS_COMPARED, input->document->n_shown);

  for (guint sheet = first; sheet < end; sheet++) {
    g_autoptr(Document) document = other_sheets_load(input, sheet, progress);
    if (document && is_laid_out_alike(&input->reading, document->table))
      return sheet;
  }

  return NO_INDEX;
}

static void warn_of_like_sheet(Input *input, Progress *progress) {
  guint like = find_like_sheet(input, progress);
  if (like == NO_INDEX)
    return;

  Notice *warning = notices_warn(input->reading.notices, "ambiguous",
                                 _("Only the sheet “%s” was read, but “%s” is laid out in the same way. "
                                   "Each sheet may be one sample."),
                                 sheet_name(input, input->document->sheet), sheet_name(input, like));
  notice_offer_reading(warning, OPTION_SHEET, ALL_SHEETS);
}

static void note_sheet_read(Input *input) {
  const Document *document = input->document;
  guint n_sheets = document->sheets->len;
  guint next = (document->sheet + 1) % n_sheets;

  Notice *note = notices_note(input->reading.notices, "sheets",
                              document->is_archive ? _("The archive has %u tables. “%s” was read.")
                                                   : _("The workbook has %u sheets. “%s” was read."),
                              n_sheets, sheet_name(input, document->sheet));
  notice_offer_reading(note, OPTION_SHEET, sheet_name(input, next));
}

void other_sheets_mention(Input *input, Progress *progress) {
  g_return_if_fail(input != NULL);
  g_return_if_fail(input->document->sheets != NULL);

  if (!input->refusal)
    warn_of_like_sheet(input, progress);

  note_sheet_read(input);
}
