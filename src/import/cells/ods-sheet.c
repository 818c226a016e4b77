/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/ods-sheet.h"

#include "import/cells/merged-cells.h"
#include "import/cells/sheet-cell.h"
#include "import/cells/xml-part.h"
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
  guint column, length;
  Token token;
} Run;

typedef struct {
  TableBuilder *builder;
  GArray *runs, *merges;
  GString *text;
  guint tables_before, skipped_depth;
  gboolean in_spreadsheet, in_sheet, in_cell, in_paragraph;
  guint64 line, row_repeats, column, column_repeats, repeated_cells, cells;
  Token value; /* from the cell's attributes; TOKEN_BLANK when its text is its value */
  gboolean is_unsaved_formula;
} SheetReader;

static guint64 read_times(XmlPart *part, const char *attribute) {
  const char *text = xml_part_attribute(part, attribute);
  guint64 times = text ? g_ascii_strtoull(text, NULL, 10) : 1;
  return CLAMP(times, 1, G_MAXINT32);
}

/* "2021-05-01T08:30:00" as "2021-05-01 08:30", and midnight as the day alone. */
static Token read_date(TableBuilder *builder, const char *stamp) {
  g_autofree char *text = g_strdelimit(g_strndup(stamp, strlen("2021-05-01T08:30")), "T", ' ');
  if (g_str_has_suffix(text, " 00:00"))
    *strrchr(text, ' ') = '\0';
  return sheet_cell_text(builder, text);
}

static Token read_value(XmlPart *part, TableBuilder *builder) {
  const char *text = xml_part_attribute(part, "value");
  if (text && *text)
    return sheet_cell_number(builder, g_ascii_strtod(text, NULL), STYLE_NUMBER);
  text = xml_part_attribute(part, "date-value");
  if (text)
    return read_date(builder, text);
  text = xml_part_attribute(part, "boolean-value");
  if (text)
    return sheet_cell_text(builder, g_ascii_tolower(*text) == 't' || *text == '1' ? "TRUE" : "FALSE");
  /* "PT08H30M00S" stays as it is written: shown as "830", it would pass for a count. */
  text = xml_part_attribute(part, "time-value");
  text = text ? text : xml_part_attribute(part, "string-value");
  return text ? sheet_cell_text(builder, text) : TOKEN_BLANK;
}

static void open_cell(XmlPart *part, SheetReader *self) {
  self->in_cell = TRUE;
  g_string_truncate(self->text, 0);
  self->column_repeats = read_times(part, "number-columns-repeated");
  self->value = read_value(part, self->builder);
  self->is_unsaved_formula = xml_part_attribute(part, "formula") && !xml_part_attribute(part, "value-type");
  guint64 rows = read_times(part, "number-rows-spanned"),
          columns = read_times(part, "number-columns-spanned");
  if (rows * columns == 1 || self->column >= LAST_SHEET_COLUMN || self->line > G_MAXINT32)
    return;
  MergedRange range = {(guint)self->line, (guint)(self->line + rows - 1), (guint)self->column,
                       (guint)(self->column + columns - 1)};
  merged_ranges_add(self->merges, range, xml_part_error(part));
}

static void open_in_cell(SheetReader *self, const char *name) {
  gboolean is_paragraph = g_str_equal(name, "p") || g_str_equal(name, "h");
  /* Comments and drawings have paragraphs of their own. */
  if (g_str_equal(name, "annotation") || (!self->in_paragraph && !is_paragraph))
    self->skipped_depth = 1;
  else if (self->text->len <= MAX_CELL_BYTES && (is_paragraph || g_str_equal(name, "s") ||
                                                 g_str_equal(name, "tab") || g_str_equal(name, "line-break")))
    g_string_append_c(self->text, ' ');
  self->in_paragraph |= is_paragraph;
}

static void open_table(SheetReader *self) {
  if (self->in_spreadsheet && !self->in_sheet && self->tables_before == 0) {
    self->in_sheet = TRUE;
    return;
  }
  self->tables_before -= self->in_spreadsheet && !self->in_sheet;
  self->skipped_depth = 1;
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  SheetReader *self = data;
  if (self->skipped_depth > 0) {
    self->skipped_depth++;
  } else if (self->in_cell) {
    open_in_cell(self, name);
  } else if (g_str_equal(name, "table")) {
    open_table(self);
  } else if (!self->in_sheet) {
    self->in_spreadsheet |= g_str_equal(name, "spreadsheet");
  } else if (g_str_equal(name, "table-cell")) {
    open_cell(part, self);
  } else if (g_str_equal(name, "covered-table-cell")) {
    /* What a merged cell covers is not seen, even when it is kept. */
    self->column += read_times(part, "number-columns-repeated");
    self->skipped_depth = 1;
  } else if (g_str_equal(name, "table-row")) {
    self->row_repeats = read_times(part, "number-rows-repeated");
  }
}

static void on_text(XmlPart *part, const char *text, gsize length, gpointer data) {
  SheetReader *self = data;
  if (!self->in_paragraph || self->skipped_depth > 0)
    return;
  if (g_string_append_len(self->text, text, (gssize)length)->len > MAX_CELL_BYTES + 1)
    import_error_long_cell(xml_part_error(part), (guint)MIN(self->line, G_MAXINT32));
}

static gboolean refuse_repeats(SheetReader *self, GError **error) {
  return import_refuse(
      error, IMPORT_ERROR_LIMIT,
      _("Line %u repeats its cells past the edge of a sheet, or past the limit of 50 million."),
      (guint)MIN(self->line, G_MAXINT32));
}

static void close_cell(XmlPart *part, SheetReader *self) {
  const char *text = g_strstrip(self->text->str);
  Token token = self->value;
  /* The value of an error is 0, and LibreOffice may save a truth value as a number. */
  if (token == TOKEN_BLANK || sheet_cell_is_error(text) || g_str_equal(text, "TRUE") ||
      g_str_equal(text, "FALSE"))
    token = sheet_cell_text(self->builder, !*text && self->is_unsaved_formula ? UNSAVED_FORMULA : text);
  if (token != TOKEN_BLANK && self->column + self->column_repeats > LAST_SHEET_COLUMN)
    refuse_repeats(self, xml_part_error(part));
  else if (token != TOKEN_BLANK)
    g_array_append_vals(self->runs, &(Run){(guint)self->column, (guint)self->column_repeats, token}, 1);
  self->repeated_cells += token != TOKEN_BLANK && token != 0 ? self->column_repeats - 1 : 0;
  self->column += self->column_repeats;
  self->in_cell = self->in_paragraph = FALSE;
}

static void put_run(TableBuilder *builder, const Run *run) {
  sheet_cell_put(builder, run->column, run->token);
  if (run->token == 0)
    builder->column += run->length - 1;
  else
    for (guint i = 1; i < run->length; i++)
      table_builder_add(builder, run->token);
}

static gboolean add_rows(SheetReader *self, GError **error) {
  const Run *runs = (const Run *)self->runs->data, *last = &runs[self->runs->len - 1];
  self->repeated_cells += (self->row_repeats - 1) * (last->column + last->length + CELLS_A_ROW_COSTS);
  if (self->repeated_cells > MOST_REPEATED_CELLS || self->line + self->row_repeats > G_MAXINT32)
    return refuse_repeats(self, error);
  self->cells += self->row_repeats * (last->column + last->length);
  if (self->cells > MOST_CELLS)
    return import_error_too_large(error);
  for (guint64 line = self->line; line < self->line + self->row_repeats; line++) {
    for (const Run *run = runs; run <= last; run++)
      put_run(self->builder, run);
    if (!table_builder_end_row(self->builder, (guint)line, error))
      return FALSE;
  }
  return TRUE;
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  SheetReader *self = data;
  if (self->skipped_depth > 0) {
    self->skipped_depth--;
  } else if (self->in_paragraph) {
    self->in_paragraph = !g_str_equal(name, "p") && !g_str_equal(name, "h");
  } else if (self->in_cell) {
    close_cell(part, self);
  } else if (g_str_equal(name, "table-row")) {
    if (self->runs->len > 0)
      add_rows(self, xml_part_error(part));
    g_array_set_size(self->runs, 0);
    self->line += self->row_repeats;
    self->column = 0;
  } else if (g_str_equal(name, "table")) {
    xml_part_stop(part);
  }
}

gboolean ods_sheet_read(const Source *source, const ZipMember *content, guint position, TableBuilder *builder,
                        Progress *progress, GError **error) {
  g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
  g_autoptr(GArray) merges = merged_ranges_new();
  g_autoptr(GString) text = g_string_new(NULL);
  SheetReader self = {.builder = builder,
                      .runs = runs,
                      .merges = merges,
                      .text = text,
                      .tables_before = position,
                      .line = 1,
                      .row_repeats = 1};
  return xml_part_parse(source, content, (XmlHandlers){on_open, on_close, on_text}, &self, progress, error) &&
         merged_cells_fill(builder, merges, error);
}
