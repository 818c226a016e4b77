/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A sheet is a list of "row", each a list of cells, "c". A cell may hold a formula, "f", and a value, "v", or
 * the texts, "t", of a string of its own. */
#include "import/cells/workbooks/xlsx-sheet.h"

#include "base/notice.h"
#include "import/cells/archives/xml-part.h"
#include "import/cells/workbooks/merged-cells.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/cells/workbooks/xlsx-escape.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  N_LETTERS = 26
};

typedef enum {
  TYPE_NUMBER,
  TYPE_SHARED,
  TYPE_BOOLEAN,
  TYPE_TEXT
} CellType;

/* Both count from 1, and 0 is nowhere. */
typedef struct {
  guint line;
  guint column;
} Place;

/* A program that writes formulas without working them out saves 0, and asks for a calculation on loading. */
typedef struct {
  gboolean doubts_zeros; /* so that they are read as formulas with no result */
  Place first_zero;
  gboolean has_others;
} FormulaResults;

typedef struct {
  const XlsxWorkbook *workbook;
  TableBuilder *builder;
  Token *shared_tokens; /* TOKEN_BLANK until first used */
  GArray *merges;
  FormulaResults *results;

  /* Of the open cell. */
  Place place;
  CellType type;
  NumberStyle style;
  GString *value;
  gboolean has_value;
  gboolean has_formula;
  gboolean has_inline_string;
  gboolean in_phonetics;
} SheetReader;

static void open_row(XmlPart *part, SheetReader *self) {
  guint64 line = xml_part_number(part, "r", self->place.line + 1);

  if (line <= self->place.line || line > G_MAXINT32)
    xml_part_damaged(part, "row");

  self->place = (Place){.line = (guint)line};

  const char *hidden = xml_part_attribute(part, "hidden");
  if (g_strcmp0(hidden, "1") == 0 || g_strcmp0(hidden, "true") == 0)
    table_builder_hide_lines(self->builder, (LineRange){self->place.line, self->place.line},
                             xml_part_error(part));
}

/* The letters of "B12" as a number from 1, or 0. Moves @text past them. */
static guint take_column(const char **text) {
  const char *c = *text;
  guint column = 0;

  while (g_ascii_isalpha(*c) && column <= LAST_SHEET_COLUMN) {
    column = N_LETTERS * column + (guint)(g_ascii_toupper(*c) - 'A' + 1);
    c++;
  }

  *text = c;
  return column;
}

/* The place that "B12" names. Moves @text past it. */
static Place take_place(const char **text) {
  guint column = take_column(text);
  char *end;
  guint64 line = g_ascii_strtoull(*text, &end, 10);

  *text = end;
  return (Place){.line = (guint)MIN(line, G_MAXINT32), .column = column};
}

/* A cell that does not say where it is follows the last one. */
static void move_to_cell(XmlPart *part, SheetReader *self) {
  const char *reference = xml_part_attribute(part, "r");
  guint last_column = reference ? LAST_SHEET_COLUMN : MAX_COLUMNS + 1;
  guint column = reference ? take_column(&reference) : 0;

  if (column == 0)
    column = self->place.column + 1;

  if (column <= self->place.column || column > last_column)
    xml_part_damaged(part, "c");

  self->place.column = column;
}

static CellType read_type(XmlPart *part) {
  const char *name = xml_part_attribute(part, "t");

  if (!name || g_str_equal(name, "n"))
    return TYPE_NUMBER;
  if (g_str_equal(name, "s"))
    return TYPE_SHARED;
  if (g_str_equal(name, "b"))
    return TYPE_BOOLEAN;

  return TYPE_TEXT;
}

static NumberStyle read_style(XmlPart *part, const GByteArray *styles) {
  guint64 index = xml_part_number(part, "s", 0);

  return index < styles->len ? styles->data[index] : STYLE_NUMBER;
}

static void open_cell(XmlPart *part, SheetReader *self) {
  move_to_cell(part, self);
  self->type = read_type(part);
  self->style = read_style(part, self->workbook->styles);

  self->has_value = FALSE;
  self->has_formula = FALSE;
  self->has_inline_string = FALSE;
  g_string_truncate(self->value, 0);
}

/* Such as "A2:B3". Anything else is passed over. */
static void open_merge(XmlPart *part, SheetReader *self) {
  const char *text = xml_part_attribute(part, "ref");
  if (!text)
    return;

  Place first = take_place(&text);
  if (first.column == 0 || *text != ':')
    return;

  text++;
  Place last = take_place(&text);
  if (last.column == 0)
    return;

  MergedRange range = {
      .first_line = first.line,
      .last_line = last.line,
      .first_column = first.column - 1,
      .last_column = last.column - 1,
  };
  merged_ranges_add(self->merges, range, xml_part_error(part));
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
  const GPtrArray *strings = self->workbook->shared_strings;
  guint64 index = g_ascii_strtoull(self->value->str, NULL, 10);

  if (index >= strings->len) {
    xml_part_damaged(part, "sharedStrings");
    return TOKEN_BLANK;
  }

  const char *text = strings->pdata[index];
  if (text && self->shared_tokens[index] == TOKEN_BLANK)
    self->shared_tokens[index] = sheet_cell_text(self->builder, text);

  return self->shared_tokens[index];
}

static Token text_token(SheetReader *self) {
  xlsx_unescape(self->value);
  return sheet_cell_text(self->builder, self->value->str);
}

static Token number_token(SheetReader *self) {
  const char *text = self->value->str;

  /* A long run of digits would lose some in a double. */
  gboolean is_all_digits = text[strspn(text, G_CSET_DIGITS)] == '\0';
  if (is_all_digits && self->style == STYLE_NUMBER)
    return text_token(self);

  char *end;
  double number = g_ascii_strtod(text, &end);
  if (*end != '\0')
    return text_token(self);

  return sheet_cell_number(self->builder, number, self->style);
}

static Token saved_token(XmlPart *part, SheetReader *self) {
  if (self->value->len == 0)
    return TOKEN_BLANK;

  switch (self->type) {
  case TYPE_NUMBER:
    return number_token(self);
  case TYPE_SHARED:
    return shared_token(part, self);
  case TYPE_BOOLEAN:
    return sheet_cell_boolean(self->builder, self->value->str[0] == '1');
  case TYPE_TEXT:
  default:
    return text_token(self);
  }
}

static gboolean holds_zero(const SheetReader *self) {
  return self->type == TYPE_NUMBER && g_str_equal(self->value->str, "0");
}

static void note_formula_result(SheetReader *self) {
  FormulaResults *results = self->results;

  if (!holds_zero(self))
    results->has_others = TRUE;
  else if (results->first_zero.line == 0)
    results->first_zero = self->place;
}

static gboolean lacks_formula_result(const SheetReader *self) {
  if (self->value->len > 0)
    return holds_zero(self) && self->results->doubts_zeros;

  gboolean is_empty_text = self->has_value && self->type != TYPE_NUMBER;
  return !is_empty_text;
}

static void close_cell(XmlPart *part, SheetReader *self) {
  if (self->has_formula && self->value->len > 0)
    note_formula_result(self);

  /* A formula that was never calculated is no blank. As text, it is named if it stands among counts. */
  Token token;
  if (self->has_formula && lacks_formula_result(self))
    token = sheet_cell_text(self->builder, UNSAVED_FORMULA);
  else
    token = saved_token(part, self);

  if (self->place.column > 0)
    sheet_cell_put(self->builder, self->place.column - 1, token);

  g_string_truncate(self->value, 0);
  self->has_formula = FALSE;
}

static void extend_value(XmlPart *part, SheetReader *self, const GString *text) {
  self->has_value = TRUE;
  g_string_append(self->value, text->str);

  if (self->value->len > MAX_CELL_BYTES)
    import_error_long_cell(xml_part_error(part), self->place.line);
}

/* Some writers give a cell both a value and an inline string. The string is what is shown. */
static void close_value(XmlPart *part, SheetReader *self, const GString *text) {
  if (!self->has_inline_string)
    extend_value(part, self, text);
}

static void close_inline_text(XmlPart *part, SheetReader *self, const GString *text) {
  if (!self->has_inline_string) {
    if (text->len == 0 && self->has_value)
      return;

    g_string_truncate(self->value, 0);
    self->has_inline_string = TRUE;
    self->type = TYPE_TEXT;
  }

  extend_value(part, self, text);
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  SheetReader *self = data;

  if (g_str_equal(name, "v"))
    close_value(part, self, text);
  else if (g_str_equal(name, "c"))
    close_cell(part, self);
  else if (g_str_equal(name, "t") && !self->in_phonetics)
    close_inline_text(part, self, text);
  else if (g_str_equal(name, "row"))
    table_builder_end_row(self->builder, self->place.line, xml_part_error(part));
  else if (g_str_equal(name, "f"))
    self->has_formula = TRUE;
  else if (g_str_equal(name, "rPh"))
    self->in_phonetics = FALSE;
}

static gboolean parse_sheet(Unpacking *file, const ZipMember *member, FormulaResults *results,
                            TableBuilder *builder, GError **error) {
  const XlsxWorkbook *workbook = file->state;
  guint n_strings = workbook->shared_strings->len;

  if (!memory_check(n_strings * sizeof(Token), error))
    return FALSE;

  g_autofree Token *shared_tokens = sheet_cell_new_blanks(n_strings);
  g_autoptr(GArray) merges = merged_ranges_new();
  g_autoptr(GString) value = g_string_new(NULL);
  SheetReader self = {
      .workbook = workbook,
      .builder = builder,
      .shared_tokens = shared_tokens,
      .merges = merges,
      .results = results,
      .value = value,
  };
  XmlHandlers handlers = {.open = on_open, .close = on_close};

  if (!xml_part_parse(file->source, member, handlers, &self, file->progress, error))
    return FALSE;

  return merged_cells_fill(builder, merges, error);
}

gboolean xlsx_sheet_read(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const XlsxWorkbook *workbook = file->state;

  g_return_val_if_fail(sheet < workbook->sheet_paths->len, FALSE);

  const char *path = workbook->sheet_paths->pdata[sheet];
  const ZipMember *member = zip_find(file->members, path);
  if (!member)
    return import_refuse(error, IMPORT_ERROR_FORMAT, _("The workbook lacks its part “%s”."), path);

  FormulaResults results = {.doubts_zeros = workbook->asks_for_calculation};
  if (!parse_sheet(file, member, &results, builder, error))
    return FALSE;

  /* Where other formulas have results, the zeros may be results too. */
  gboolean doubted_too_much = results.doubts_zeros && results.first_zero.line > 0 && results.has_others;
  if (!doubted_too_much)
    return TRUE;

  notices_warn(file->notices, "unsaved-formulas",
               _("The formula in line %u, column %u is saved as 0, which may only stand in for its result. "
                 "Open the workbook in a spreadsheet program and save it again."),
               results.first_zero.line, results.first_zero.column);

  table_builder_clear(builder);
  table_builder_init(builder);
  results.doubts_zeros = FALSE;

  return parse_sheet(file, member, &results, builder, error);
}
