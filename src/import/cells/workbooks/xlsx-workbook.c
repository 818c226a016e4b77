/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts of a workbook find each other through files of relationships. That of the package leads to the
 * main part, which lists the sheets. That of the main part leads to the sheets, styles and strings. */
#include "import/cells/workbooks/xlsx-workbook.h"

#include "import/cells/archives/xml-part.h"
#include "import/cells/archives/zip-path.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/cells/workbooks/sheet-list.h"
#include "import/cells/workbooks/xlsx-escape.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* The part that the relationships of the whole package belong to. */
#define PACKAGE ""

typedef struct {
  XlsxWorkbook *workbook;
  Unpacking *file;

  const char *referrer; /* the part whose relationships are being read */
  GHashTable *sheet_path_by_id;
  GHashTable *part_path_by_kind; /* the other parts, by the end of their type, such as "/styles" */

  GHashTable *date_formats;
  gboolean in_cell_styles;

  GString *string; /* the shared string so far */
  gboolean in_phonetics;
} Loader;

static void loader_clear(Loader *self) {
  g_hash_table_unref(self->sheet_path_by_id);
  g_hash_table_unref(self->part_path_by_kind);
  g_hash_table_unref(self->date_formats);
  g_string_free(self->string, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loader, loader_clear)

/* Writers leave out the parts that they have no use for. @path may be NULL. */
static gboolean parse_if_present(Loader *self, const char *path, XmlHandlers handlers, GError **error) {
  const Unpacking *file = self->file;
  const ZipMember *member = path ? zip_find(file->members, path) : NULL;
  if (!member)
    return TRUE;

  handlers.keeps_all = TRUE;
  return xml_part_parse(file->source, member, handlers, self, file->progress, error);
}

static const char *find_part(const Loader *self, const char *kind, const char *usual_path) {
  const char *path = g_hash_table_lookup(self->part_path_by_kind, kind);

  return path ? path : usual_path;
}

static void open_in_relationships(XmlPart *part, const char *name, gpointer data) {
  Loader *self = data;

  if (!g_str_equal(name, "Relationship"))
    return;

  const char *target = xml_part_attribute(part, "Target");
  if (!target)
    return;
  g_autofree char *path = zip_path_resolve(self->referrer, target);

  const char *type = xml_part_attribute(part, "Type");
  const char *kind = type ? strrchr(type, '/') : NULL;
  if (!kind)
    return;

  if (!g_str_equal(kind, "/worksheet")) {
    g_hash_table_insert(self->part_path_by_kind, g_strdup(kind), g_steal_pointer(&path));
    return;
  }

  const char *id = xml_part_attribute(part, "Id");
  if (id)
    g_hash_table_insert(self->sheet_path_by_id, g_strdup(id), g_steal_pointer(&path));
}

/* Those of "xl/workbook.xml" are in "xl/_rels/workbook.xml.rels". */
static gboolean load_relationships(Loader *self, const char *referrer, GError **error) {
  g_autofree char *reference = g_strconcat("_rels/", zip_path_name(referrer), ".rels", NULL);
  g_autofree char *path = zip_path_resolve(referrer, reference);

  self->referrer = referrer;
  return parse_if_present(self, path, (XmlHandlers){.open = open_in_relationships}, error);
}

static gboolean is_set(XmlPart *part, const char *attribute) {
  const char *flag = xml_part_attribute(part, attribute);

  return flag && (flag[0] == '1' || flag[0] == 't');
}

static void add_sheet(XmlPart *part, Loader *self) {
  const char *id = xml_part_attribute(part, "id");
  if (!id)
    return;

  /* A chart has no path here. */
  const char *path = g_hash_table_lookup(self->sheet_path_by_id, id);
  if (!path)
    return;

  const char *state = xml_part_attribute(part, "state");
  gboolean is_hidden = state && !g_str_equal(state, "visible");

  g_autoptr(GString) title = g_string_new(xml_part_attribute(part, "name"));
  xlsx_unescape(title);

  guint index = sheet_list_add(self->file, title->str, is_hidden);
  g_ptr_array_insert(self->workbook->sheet_paths, (int)index, g_ref_string_new_intern(path));

  if (self->file->sheets->len > MOST_SHEETS)
    xml_part_damaged(part, "sheet");
}

static void open_in_main_part(XmlPart *part, const char *name, gpointer data) {
  Loader *self = data;

  if (g_str_equal(name, "sheet"))
    add_sheet(part, self);
  else if (g_str_equal(name, "workbookPr") && is_set(part, "date1904"))
    self->workbook->dates_from_1904 = TRUE;
  else if (g_str_equal(name, "calcPr"))
    self->workbook->asks_for_calculation = is_set(part, "fullCalcOnLoad");
}

static gboolean load_main_part(Loader *self, GError **error) {
  g_autofree char *path = g_strdup(find_part(self, "/officeDocument", "xl/workbook.xml"));

  if (!load_relationships(self, path, error))
    return FALSE;

  /* That of an .xlsb workbook is binary. */
  gboolean is_xml = g_str_has_suffix(path, ".xml");
  if (is_xml && !parse_if_present(self, path, (XmlHandlers){.open = open_in_main_part}, error))
    return FALSE;

  if (self->file->sheets->len == 0)
    return import_refuse(error, IMPORT_ERROR_FORMAT, "%s",
                         _("This Office file is not an .xlsx workbook. Save its table as .xlsx or CSV."));

  return TRUE;
}

static guint read_format_id(XmlPart *part) {
  return (guint)(xml_part_number(part, "numFmtId", 0) & G_MAXUINT16);
}

static void add_format(XmlPart *part, Loader *self) {
  const char *code = xml_part_attribute(part, "formatCode");
  gboolean is_date = code && sheet_format_code_is_date(code);
  guint id = read_format_id(part);

  g_hash_table_insert(self->date_formats, GUINT_TO_POINTER(id), GINT_TO_POINTER(is_date));
}

static void add_style(XmlPart *part, Loader *self) {
  guint8 style = STYLE_NUMBER;

  if (sheet_format_id_is_date(read_format_id(part), self->date_formats))
    style = self->workbook->dates_from_1904 ? STYLE_DATE_FROM_1904 : STYLE_DATE_FROM_1900;

  g_byte_array_append(self->workbook->styles, &style, 1);
}

static void open_in_styles(XmlPart *part, const char *name, gpointer data) {
  Loader *self = data;

  if (g_str_equal(name, "numFmt"))
    add_format(part, self);
  else if (g_str_equal(name, "cellXfs"))
    self->in_cell_styles = TRUE;
  else if (g_str_equal(name, "xf") && self->in_cell_styles)
    add_style(part, self);
}

static void close_in_styles(XmlPart *part, const char *name, const GString *text, gpointer data) {
  Loader *self = data;

  if (g_str_equal(name, "cellXfs"))
    self->in_cell_styles = FALSE;
}

static gboolean load_styles(Loader *self, GError **error) {
  XmlHandlers handlers = {.open = open_in_styles, .close = close_in_styles};

  return parse_if_present(self, find_part(self, "/styles", NULL), handlers, error);
}

static void extend_string(XmlPart *part, Loader *self, const GString *text) {
  g_string_append(self->string, text->str);

  if (self->string->len > MAX_CELL_BYTES)
    import_error_long_cell(xml_part_error(part), 0);
}

static void finish_string(Loader *self) {
  xlsx_unescape(self->string);

  char *copy = self->string->len > 0 ? g_strdup(self->string->str) : NULL;
  g_ptr_array_add(self->workbook->shared_strings, copy);
  g_string_truncate(self->string, 0);
}

static void open_in_strings(XmlPart *part, const char *name, gpointer data) {
  Loader *self = data;

  if (g_str_equal(name, "rPh"))
    self->in_phonetics = TRUE;
}

/* A string, "si", is one or more texts, "t". Those in "rPh" only say how it is pronounced. */
static void close_in_strings(XmlPart *part, const char *name, const GString *text, gpointer data) {
  Loader *self = data;

  if (g_str_equal(name, "t") && !self->in_phonetics)
    extend_string(part, self, text);
  else if (g_str_equal(name, "si"))
    finish_string(self);
  else if (g_str_equal(name, "rPh"))
    self->in_phonetics = FALSE;
}

static gboolean load_strings(Loader *self, GError **error) {
  XmlHandlers handlers = {.open = open_in_strings, .close = close_in_strings};

  return parse_if_present(self, find_part(self, "/sharedStrings", "xl/sharedStrings.xml"), handlers, error);
}

XlsxWorkbook *xlsx_workbook_open(Unpacking *file, GError **error) {
  g_return_val_if_fail(file != NULL, NULL);

  g_autoptr(XlsxWorkbook) self = g_new0(XlsxWorkbook, 1);
  self->sheet_paths = g_ptr_array_new_with_free_func((GDestroyNotify)g_ref_string_release);
  self->shared_strings = g_ptr_array_new_with_free_func(g_free);
  self->styles = g_byte_array_new();

  g_auto(Loader) loader = {
      .workbook = self,
      .file = file,
      .sheet_path_by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
      .part_path_by_kind = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
      .date_formats = g_hash_table_new(NULL, NULL),
      .string = g_string_new(NULL),
  };

  if (!load_relationships(&loader, PACKAGE, error))
    return NULL;
  if (!load_main_part(&loader, error))
    return NULL;
  if (!load_styles(&loader, error))
    return NULL;
  if (!load_strings(&loader, error))
    return NULL;

  return g_steal_pointer(&self);
}

void xlsx_workbook_free(XlsxWorkbook *self) {
  g_ptr_array_unref(self->sheet_paths);
  g_ptr_array_unref(self->shared_strings);
  g_byte_array_unref(self->styles);
  g_free(self);
}
