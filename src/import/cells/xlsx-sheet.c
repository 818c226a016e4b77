/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/xlsx-sheet.h"

#include "base/notice.h"
#include "import/cells/merged-cells.h"
#include "import/cells/sheet-cell.h"
#include "import/cells/xml-part.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum {
  TYPE_NUMBER,
  TYPE_SHARED,
  TYPE_BOOLEAN,
  TYPE_TEXT
} CellType;

typedef struct {
  const XlsxWorkbook *workbook;
  TableBuilder *builder;
  Token *shared_tokens; /* TOKEN_BLANK until first used */
  GArray *merges;
  guint line, column;
  CellType type;
  NumberStyle style;
  gboolean has_value, has_formula, has_inline_string, in_phonetics;
  GString *value;
  /* A program that writes formulas without working them out saves 0, and asks for a calculation on loading.
   */
  gboolean doubts_zeros, has_other_results;
  guint first_zero_line, first_zero_column;
} SheetReader;

static void open_row(XmlPart *part, SheetReader *self) {
  const char *reference = xml_part_attribute(part, "r");
  guint64 line = reference ? g_ascii_strtoull(reference, NULL, 10) : self->line + 1;
  if (line <= self->line || line > G_MAXINT32)
    xml_part_damaged(part, "row");
  self->line = (guint)line;
  self->column = 0;
}

/* The letters of "B12" as a number from 1, or 0. Moves @text past them. */
static guint read_column(const char **text) {
  guint column = 0;
  for (; g_ascii_isalpha(**text) && column <= LAST_SHEET_COLUMN; (*text)++)
    column = 26 * column + (guint)(g_ascii_toupper(**text) - 'A' + 1);
  return column;
}

static CellType type_named(const char *name) {
  if (!name || g_str_equal(name, "n"))
    return TYPE_NUMBER;
  if (g_str_equal(name, "s"))
    return TYPE_SHARED;
  return g_str_equal(name, "b") ? TYPE_BOOLEAN : TYPE_TEXT;
}

static void open_cell(XmlPart *part, SheetReader *self) {
  const char *text = xml_part_attribute(part, "r");
  guint column = text ? read_column(&text) : 0;
  column = column ? column : self->column + 1;
  if (column <= self->column || column > (text ? LAST_SHEET_COLUMN : MAX_COLUMNS + 1))
    xml_part_damaged(part, "c");
  self->column = column;
  self->type = type_named(xml_part_attribute(part, "t"));
  text = xml_part_attribute(part, "s");
  guint64 style = text ? g_ascii_strtoull(text, NULL, 10) : 0;
  self->style = style < self->workbook->styles->len ? self->workbook->styles->data[style] : STYLE_NUMBER;
  self->has_value = self->has_formula = self->has_inline_string = FALSE;
  g_string_truncate(self->value, 0);
}

static void open_merge(XmlPart *part, SheetReader *self) {
  const char *text = xml_part_attribute(part, "ref");
  guint columns[2], lines[2];
  for (guint corner = 0; corner < 2; corner++) {
    char *end;
    columns[corner] = text ? read_column(&text) : 0;
    if (columns[corner] == 0)
      return;
    guint64 line = g_ascii_strtoull(text, &end, 10);
    lines[corner] = (guint)MIN(line, G_MAXINT32);
    text = *end == ':' ? end + 1 : NULL;
  }
  merged_ranges_add(self->merges, (MergedRange){lines[0], lines[1], columns[0] - 1, columns[1] - 1},
                    xml_part_error(part));
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  SheetReader *self = data;
  if (g_str_equal(name, "c"))
    open_cell(part, self);
  else if (g_str_equal(name, "row"))
    open_row(part, self);
  else if (g_str_equal(name, "rPh"))
    self->in_phonetics = TRUE;
  else if (g_str_equal(name, "mergeCell"))
    open_merge(part, self);
}

static Token shared_token(XmlPart *part, SheetReader *self) {
  guint64 index = g_ascii_strtoull(self->value->str, NULL, 10);
  if (index >= self->workbook->shared_strings->len) {
    xml_part_damaged(part, "sharedStrings");
    return TOKEN_BLANK;
  }
  const char *text = self->workbook->shared_strings->pdata[index];
  if (text && self->shared_tokens[index] == TOKEN_BLANK)
    self->shared_tokens[index] = sheet_cell_text(self->builder, text);
  return self->shared_tokens[index];
}

static Token saved_token(XmlPart *part, SheetReader *self) {
  const char *text = self->value->str;
  if (!*text)
    return TOKEN_BLANK;
  if (self->type == TYPE_SHARED)
    return shared_token(part, self);
  if (self->type == TYPE_BOOLEAN)
    return sheet_cell_text(self->builder, *text == '1' ? "TRUE" : "FALSE");
  gboolean is_plain = self->style == STYLE_NUMBER && !text[strspn(text, G_CSET_DIGITS)];
  if (self->type == TYPE_NUMBER && !is_plain) {
    char *end;
    double number = g_ascii_strtod(text, &end);
    if (!*end)
      return sheet_cell_number(self->builder, number, self->style);
  }
  xlsx_unescape(self->value);
  return sheet_cell_text(self->builder, self->value->str);
}

/* A formula that was never calculated is no blank. As text, it is named if it stands among counts. */
static gboolean is_unsaved_formula(SheetReader *self) {
  if (!self->has_formula)
    return FALSE;
  if (self->value->len == 0)
    return self->type == TYPE_NUMBER || !self->has_value;
  gboolean is_zero = self->type == TYPE_NUMBER && g_str_equal(self->value->str, "0");
  self->has_other_results |= !is_zero;
  if (is_zero && self->first_zero_line == 0) {
    self->first_zero_line = self->line;
    self->first_zero_column = self->column;
  }
  return is_zero && self->doubts_zeros;
}

static void close_cell(XmlPart *part, SheetReader *self) {
  Token token =
      is_unsaved_formula(self) ? sheet_cell_text(self->builder, UNSAVED_FORMULA) : saved_token(part, self);
  if (self->column > 0)
    sheet_cell_put(self->builder, self->column - 1, token);
  g_string_truncate(self->value, 0);
  self->has_formula = FALSE;
}

/* Some writers give a cell both a value and an inline string. The string is what is shown. */
static void add_text(XmlPart *part, SheetReader *self, const GString *text, gboolean is_inline) {
  if (self->has_inline_string && !is_inline)
    return;
  if (is_inline && !self->has_inline_string) {
    if (text->len == 0 && self->has_value)
      return;
    g_string_truncate(self->value, 0);
    self->has_inline_string = TRUE;
    self->type = TYPE_TEXT;
  }
  self->has_value = TRUE;
  if (g_string_append(self->value, text->str)->len > MAX_CELL_BYTES)
    import_error_long_cell(xml_part_error(part), self->line);
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  SheetReader *self = data;
  if (g_str_equal(name, "v") || (g_str_equal(name, "t") && !self->in_phonetics))
    add_text(part, self, text, *name == 't');
  else if (g_str_equal(name, "c"))
    close_cell(part, self);
  else if (g_str_equal(name, "row"))
    table_builder_end_row(self->builder, self->line, xml_part_error(part));
  self->has_formula |= g_str_equal(name, "f");
  self->in_phonetics &= !g_str_equal(name, "rPh");
}

static gboolean parse_sheet(Unpacking *file, const ZipMember *member, SheetReader *self, GError **error) {
  guint n_strings = self->workbook->shared_strings->len;
  if (!memory_check(n_strings * sizeof(Token), error))
    return FALSE;
  g_autoptr(GString) value = g_string_new(NULL);
  g_autoptr(GArray) merges = merged_ranges_new();
  g_autofree Token *shared_tokens = g_new(Token, n_strings + 1);
  for (guint i = 0; i < n_strings; i++)
    shared_tokens[i] = TOKEN_BLANK;
  self->value = value;
  self->merges = merges;
  self->shared_tokens = shared_tokens;
  return xml_part_parse(file->source, member, (XmlHandlers){on_open, on_close}, self, file->progress,
                        error) &&
         merged_cells_fill(self->builder, merges, error);
}

gboolean xlsx_sheet_read(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const XlsxWorkbook *workbook = file->state;
  const char *path = workbook->sheet_paths->pdata[sheet];
  const ZipMember *member = zip_find(file->members, path);
  if (!member)
    return import_refuse(error, IMPORT_ERROR_FORMAT, _("The workbook lacks its part “%s”."), path);
  SheetReader self = {
      .workbook = workbook, .builder = builder, .doubts_zeros = workbook->asks_for_calculation};
  if (!parse_sheet(file, member, &self, error))
    return FALSE;
  if (!self.doubts_zeros || self.first_zero_line == 0 || !self.has_other_results)
    return TRUE;
  /* Other formulas have results, so these zeros may be results too. */
  notices_warn(file->notices, "unsaved-formulas",
               _("The formula in line %u, column %u is saved as 0, which may only stand in for its result. "
                 "Open the workbook in a spreadsheet program and save it again."),
               self.first_zero_line, self.first_zero_column);
  table_builder_clear(builder);
  table_builder_init(builder);
  return parse_sheet(file, member, &(SheetReader){.workbook = workbook, .builder = builder}, error);
}
