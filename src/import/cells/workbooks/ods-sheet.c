/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/ods-sheet.h"

#include "import/cells/archives/xml-part.h"
#include "import/cells/workbooks/merged-cells.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* A few bytes can ask for billions of cells. Empty ones are only counted, and the others are limited. */
enum {
  MOST_REPEATED_CELLS = 50000000,
  CELLS_A_ROW_COSTS = 4,
  /* Zeros take no memory, so there may be as many as a text file within the limit could hold. */
  MOST_CELLS = MAX_UNPACKED_BYTES / 2
};

/* Equal cells side by side. */
typedef struct {
  guint column;
  guint length;
  Token token;
} Run;

typedef struct {
  TableBuilder *builder;
  GArray *merges;
  guint64 n_cells;
  guint64 n_repeated_cells;

  /* Where in the XML the parser is. */
  guint tables_before; /* the sheets that are still to be passed over */
  guint skipped_depth; /* inside an element that is passed over; or 0 */
  gboolean in_spreadsheet;
  gboolean in_sheet;
  gboolean in_cell;
  gboolean in_paragraph;

  /* Of the open row. */
  guint64 line;
  guint64 row_repeats;
  gboolean row_is_hidden;
  GArray *runs;

  /* Of the open cell. */
  guint64 column;
  guint64 column_repeats;
  GString *text;
  Token value; /* from its attributes; TOKEN_BLANK when its text is its value */
  gboolean is_unsaved_formula;
} SheetReader;

static guint line_for_message(const SheetReader *self) {
  return (guint)MIN(self->line, G_MAXINT32);
}

static void skip_element(SheetReader *self) {
  self->skipped_depth = 1;
}

static gboolean is_paragraph(const char *name) {
  return g_str_equal(name, "p") || g_str_equal(name, "h");
}

static gboolean is_space(const char *name) {
  return g_str_equal(name, "s") || g_str_equal(name, "tab") || g_str_equal(name, "line-break");
}

static guint64 read_times(XmlPart *part, const char *attribute) {
  guint64 times = xml_part_number(part, attribute, 1);

  return CLAMP(times, 1, G_MAXINT32);
}

/* "2021-05-01T08:30:00" as "2021-05-01 08:30", and midnight as the day alone. */
static Token date_token(TableBuilder *builder, const char *stamp) {
  g_autofree char *text = g_strndup(stamp, strlen("2021-05-01T08:30"));

  g_strdelimit(text, "T", ' ');
  if (g_str_has_suffix(text, " 00:00"))
    text[strlen(text) - strlen(" 00:00")] = '\0';

  return sheet_cell_text(builder, text);
}

static Token read_value(XmlPart *part, TableBuilder *builder) {
  const char *number = xml_part_attribute(part, "value");
  if (number && number[0] != '\0')
    return sheet_cell_number(builder, g_ascii_strtod(number, NULL), STYLE_NUMBER);

  const char *date = xml_part_attribute(part, "date-value");
  if (date)
    return date_token(builder, date);

  const char *truth = xml_part_attribute(part, "boolean-value");
  if (truth)
    return sheet_cell_boolean(builder, g_ascii_tolower(truth[0]) == 't' || truth[0] == '1');

  /* "PT08H30M00S" stays as it is written: shown as "830", it would pass for a count. */
  const char *duration = xml_part_attribute(part, "time-value");
  if (duration)
    return sheet_cell_text(builder, duration);

  const char *string = xml_part_attribute(part, "string-value");
  if (string)
    return sheet_cell_text(builder, string);

  return TOKEN_BLANK;
}

static void read_merge(XmlPart *part, SheetReader *self) {
  guint64 rows = read_times(part, "number-rows-spanned");
  guint64 columns = read_times(part, "number-columns-spanned");
  gboolean is_past_edge = self->column >= LAST_SHEET_COLUMN || self->line > G_MAXINT32;

  if (rows * columns == 1 || is_past_edge)
    return;

  MergedRange range = {
      .first_line = (guint)self->line,
      .last_line = (guint)(self->line + rows - 1),
      .first_column = (guint)self->column,
      .last_column = (guint)(self->column + columns - 1),
  };
  merged_ranges_add(self->merges, range, xml_part_error(part));
}

static void open_cell(XmlPart *part, SheetReader *self) {
  self->in_cell = TRUE;
  g_string_truncate(self->text, 0);

  self->column_repeats = read_times(part, "number-columns-repeated");
  self->value = read_value(part, self->builder);
  self->is_unsaved_formula = xml_part_attribute(part, "formula") && !xml_part_attribute(part, "value-type");

  read_merge(part, self);
}

/* What a merged cell covers is not seen, even when it is kept. */
static void open_covered_cell(XmlPart *part, SheetReader *self) {
  self->column += read_times(part, "number-columns-repeated");
  skip_element(self);
}

static void open_in_cell(SheetReader *self, const char *name) {
  if (is_paragraph(name))
    self->in_paragraph = TRUE;

  /* Comments and drawings have paragraphs of their own. */
  if (!self->in_paragraph || g_str_equal(name, "annotation")) {
    skip_element(self);
    return;
  }

  gboolean parts_words = is_paragraph(name) || is_space(name);
  if (parts_words && self->text->len <= MAX_CELL_BYTES)
    g_string_append_c(self->text, ' ');
}

static void open_table(SheetReader *self) {
  gboolean is_sheet = self->in_spreadsheet && !self->in_sheet;

  if (!is_sheet) {
    skip_element(self);
  } else if (self->tables_before > 0) {
    self->tables_before--;
    skip_element(self);
  } else {
    self->in_sheet = TRUE;
  }
}

/* Its visibility is "collapse" when it was hidden by hand, and "filter" when by a filter. */
static void open_row(XmlPart *part, SheetReader *self) {
  self->row_repeats = read_times(part, "number-rows-repeated");

  const char *visibility = xml_part_attribute(part, "visibility");
  self->row_is_hidden = visibility && !g_str_equal(visibility, "visible");
}

static void open_in_sheet(XmlPart *part, SheetReader *self, const char *name) {
  if (g_str_equal(name, "table-cell"))
    open_cell(part, self);
  else if (g_str_equal(name, "covered-table-cell"))
    open_covered_cell(part, self);
  else if (g_str_equal(name, "table-row"))
    open_row(part, self);
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  SheetReader *self = data;

  if (self->skipped_depth > 0)
    self->skipped_depth++;
  else if (self->in_cell)
    open_in_cell(self, name);
  else if (g_str_equal(name, "table"))
    open_table(self);
  else if (self->in_sheet)
    open_in_sheet(part, self, name);
  else if (g_str_equal(name, "spreadsheet"))
    self->in_spreadsheet = TRUE;
}

static void on_text(XmlPart *part, const char *text, gsize length, gpointer data) {
  SheetReader *self = data;

  if (!self->in_paragraph || self->skipped_depth > 0)
    return;

  g_string_append_len(self->text, text, (gssize)length);

  /* The space before the first paragraph does not count. */
  if (self->text->len > MAX_CELL_BYTES + 1)
    import_error_long_cell(xml_part_error(part), line_for_message(self));
}

static gboolean refuse_repeats(const SheetReader *self, GError **error) {
  return import_refuse(
      error, IMPORT_ERROR_LIMIT,
      _("Line %u repeats its cells past the edge of a sheet, or past the limit of 50 million."),
      line_for_message(self));
}

static Token cell_token(SheetReader *self) {
  const char *text = g_strstrip(self->text->str);

  /* The value of an error is 0, and LibreOffice may save a truth value as a number. */
  gboolean text_says_more = self->value == TOKEN_BLANK || sheet_cell_is_error(text) ||
                            g_str_equal(text, "TRUE") || g_str_equal(text, "FALSE");
  if (!text_says_more)
    return self->value;

  if (text[0] == '\0' && self->is_unsaved_formula)
    return sheet_cell_text(self->builder, UNSAVED_FORMULA);

  return sheet_cell_text(self->builder, text);
}

static void add_run(XmlPart *part, SheetReader *self, Token token) {
  if (self->column + self->column_repeats > LAST_SHEET_COLUMN) {
    refuse_repeats(self, xml_part_error(part));
    return;
  }

  Run run = {.column = (guint)self->column, .length = (guint)self->column_repeats, .token = token};
  g_array_append_val(self->runs, run);

  if (token != 0)
    self->n_repeated_cells += self->column_repeats - 1;
}

static void close_cell(XmlPart *part, SheetReader *self) {
  Token token = cell_token(self);

  if (token != TOKEN_BLANK)
    add_run(part, self, token);

  self->column += self->column_repeats;
  self->in_cell = FALSE;
}

static void put_run(TableBuilder *builder, const Run *run) {
  sheet_cell_put(builder, run->column, run->token);

  /* Zeros are not stored. */
  if (run->token == 0) {
    builder->column += run->length - 1;
    return;
  }

  for (guint i = 1; i < run->length; i++)
    table_builder_add(builder, run->token);
}

/* Counts the open row and its repeats towards the limits. */
static gboolean count_cells(SheetReader *self, GError **error) {
  const Run *last = &g_array_index(self->runs, Run, self->runs->len - 1);
  guint width = last->column + last->length;

  self->n_repeated_cells += (self->row_repeats - 1) * (width + CELLS_A_ROW_COSTS);
  if (self->n_repeated_cells > MOST_REPEATED_CELLS || self->line + self->row_repeats > G_MAXINT32)
    return refuse_repeats(self, error);

  self->n_cells += self->row_repeats * width;
  if (self->n_cells > MOST_CELLS)
    return import_error_too_large(error);

  return TRUE;
}

static gboolean add_rows(SheetReader *self, GError **error) {
  if (!count_cells(self, error))
    return FALSE;

  LineRange lines = {.first = (guint)self->line, .last = (guint)(self->line + self->row_repeats - 1)};
  if (self->row_is_hidden && !table_builder_hide_lines(self->builder, lines, error))
    return FALSE;

  for (guint64 line = self->line; line < self->line + self->row_repeats; line++) {
    for (guint i = 0; i < self->runs->len; i++)
      put_run(self->builder, &g_array_index(self->runs, Run, i));

    if (!table_builder_end_row(self->builder, (guint)line, error))
      return FALSE;
  }

  return TRUE;
}

static void close_row(XmlPart *part, SheetReader *self) {
  if (self->runs->len > 0)
    add_rows(self, xml_part_error(part));

  g_array_set_size(self->runs, 0);
  self->line += self->row_repeats;
  self->column = 0;
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  SheetReader *self = data;

  if (self->skipped_depth > 0)
    self->skipped_depth--;
  else if (self->in_paragraph)
    self->in_paragraph = !is_paragraph(name);
  else if (self->in_cell)
    close_cell(part, self);
  else if (g_str_equal(name, "table-row"))
    close_row(part, self);
  else if (g_str_equal(name, "table"))
    xml_part_stop(part);
}

gboolean ods_sheet_read(XmlPart *content, guint n_skipped, TableBuilder *builder, GError **error) {
  g_return_val_if_fail(content != NULL, FALSE);
  g_return_val_if_fail(builder != NULL, FALSE);

  g_autoptr(GArray) merges = merged_ranges_new();
  g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
  g_autoptr(GString) text = g_string_new(NULL);
  SheetReader self = {
      .builder = builder,
      .merges = merges,
      .in_spreadsheet = xml_part_can_go_on(content),
      .tables_before = n_skipped,
      .line = 1,
      .row_repeats = 1,
      .runs = runs,
      .text = text,
  };
  XmlHandlers handlers = {.open = on_open, .close = on_close, .text = on_text, .last_tag = "table>"};

  if (!xml_part_run(content, handlers, &self, error))
    return FALSE;

  return merged_cells_fill(builder, merges, error);
}
