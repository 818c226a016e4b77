/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/xlsx-workbook.h"

#include "import/cells/sheet-cell.h"
#include "import/cells/xml-part.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  XlsxWorkbook *workbook;
  Unpacking *file;
  const char *folder; /* that relationships are relative to */
  GHashTable *path_by_id, *path_by_type;
  GHashTable *date_formats;
  GString *item;
  gboolean in_cell_styles, in_phonetics;
} Loader;

static void open_relationship(XmlPart *part, const char *name, gpointer data) {
  Loader *loader = data;
  const char *target = g_str_equal(name, "Relationship") ? xml_part_attribute(part, "Target") : NULL;
  if (!target)
    return;
  g_autofree char *path = g_canonicalize_filename(target, loader->folder);
  const char *type = xml_part_attribute(part, "Type"), *kind = type ? strrchr(type, '/') : NULL;
  gboolean is_sheet = kind && g_str_equal(kind, "/worksheet");
  const char *key = is_sheet ? xml_part_attribute(part, "Id") : kind;
  if (key)
    g_hash_table_insert(is_sheet ? loader->path_by_id : loader->path_by_type, g_strdup(key),
                        g_strdup(path + 1));
}

void xlsx_unescape(GString *text) {
  enum {
    ESCAPE_BYTES = sizeof "_x000D_" - 1
  };
  char *out = strstr(text->str, "_x");
  if (!out)
    return;
  for (const char *c = out; *c;) {
    gunichar2 units[2];
    glong n_units = 0;
    for (const char *next = c; n_units < 2 && g_str_has_prefix(next, "_x"); next += ESCAPE_BYTES) {
      if (strspn(next + 2, G_CSET_DIGITS "abcdefABCDEF") != 4 || next[ESCAPE_BYTES - 1] != '_')
        break;
      guint64 unit = g_ascii_strtoull(next + 2, NULL, 16);
      units[n_units++] = (gunichar2)MAX(unit, ' ');
      if (g_unichar_validate(units[0]))
        break;
    }
    g_autofree char *character = n_units > 0 ? g_utf16_to_utf8(units, n_units, NULL, NULL, NULL) : NULL;
    if (character) {
      c += n_units * ESCAPE_BYTES;
      out = mempcpy(out, character, strlen(character));
    } else {
      *out++ = *c++;
    }
  }
  g_string_truncate(text, (gsize)(out - text->str));
}

static gboolean is_set(XmlPart *part, const char *attribute) {
  const char *flag = xml_part_attribute(part, attribute);
  return flag && (*flag == '1' || *flag == 't');
}

static void open_sheet_entry(XmlPart *part, const char *name, gpointer data) {
  Loader *loader = data;
  Unpacking *file = loader->file;
  if (g_str_equal(name, "workbookPr"))
    loader->workbook->dates_from_1904 |= is_set(part, "date1904");
  if (g_str_equal(name, "calcPr"))
    loader->workbook->asks_for_calculation = is_set(part, "fullCalcOnLoad");
  const char *id = g_str_equal(name, "sheet") ? xml_part_attribute(part, "id") : NULL;
  const char *path = id ? g_hash_table_lookup(loader->path_by_id, id) : NULL;
  if (!path)
    return;
  const char *state = xml_part_attribute(part, "state");
  gboolean is_hidden = state && !g_str_equal(state, "visible");
  int position = (int)(file->sheets->len - (is_hidden ? 0 : file->n_hidden));
  g_autoptr(GString) title = g_string_new(xml_part_attribute(part, "name"));
  xlsx_unescape(title);
  g_ptr_array_insert(file->sheets, position, g_utf8_make_valid(title->str, -1));
  g_ptr_array_insert(loader->workbook->sheet_paths, position, g_ref_string_new_intern(path));
  file->n_hidden += is_hidden;
  if (file->sheets->len > MOST_SHEETS)
    xml_part_damaged(part, "sheet");
}

static int format_id(XmlPart *part) {
  const char *text = xml_part_attribute(part, "numFmtId");
  return text ? (int)(g_ascii_strtoull(text, NULL, 10) & 0xffff) : 0;
}

static void open_style(XmlPart *part, const char *name, gpointer data) {
  Loader *loader = data;
  if (g_str_equal(name, "numFmt")) {
    const char *code = xml_part_attribute(part, "formatCode");
    gboolean is_date = code && sheet_format_code_is_date(code);
    g_hash_table_insert(loader->date_formats, GINT_TO_POINTER(format_id(part)), GINT_TO_POINTER(is_date));
  } else if (g_str_equal(name, "xf") && loader->in_cell_styles) {
    gboolean is_date = sheet_format_id_is_date((guint)format_id(part), loader->date_formats);
    NumberStyle date = loader->workbook->dates_from_1904 ? STYLE_DATE_FROM_1904 : STYLE_DATE_FROM_1900;
    g_byte_array_append(loader->workbook->styles, &(guint8){is_date ? date : STYLE_NUMBER}, 1);
  }
  loader->in_cell_styles |= g_str_equal(name, "cellXfs");
}

static void close_style(XmlPart *part, const char *name, const GString *text, gpointer data) {
  ((Loader *)data)->in_cell_styles &= !g_str_equal(name, "cellXfs");
}

static void open_string(XmlPart *part, const char *name, gpointer data) {
  ((Loader *)data)->in_phonetics |= g_str_equal(name, "rPh");
}

static void close_string(XmlPart *part, const char *name, const GString *text, gpointer data) {
  Loader *loader = data;
  if (g_str_equal(name, "t") && !loader->in_phonetics) {
    if (g_string_append(loader->item, text->str)->len > MAX_CELL_BYTES)
      import_error_long_cell(xml_part_error(part), 0);
  } else if (g_str_equal(name, "si")) {
    xlsx_unescape(loader->item);
    g_ptr_array_add(loader->workbook->shared_strings, loader->item->len ? g_strdup(loader->item->str) : NULL);
    g_string_truncate(loader->item, 0);
  }
  loader->in_phonetics &= !g_str_equal(name, "rPh");
}

/* Writers leave out the parts that they have no use for. */
static gboolean parse_if_present(Loader *loader, const char *path, XmlHandlers handlers, GError **error) {
  const Unpacking *file = loader->file;
  const ZipMember *member = path ? zip_find(file->members, path) : NULL;
  handlers.keeps_all = TRUE;
  return !member || xml_part_parse(file->source, member, handlers, loader, file->progress, error);
}

static gboolean load_parts(Loader *loader, GError **error) {
  XmlHandlers relationships = {open_relationship, NULL};
  loader->folder = "/";
  if (!parse_if_present(loader, "_rels/.rels", relationships, error))
    return FALSE;
  const char *declared = g_hash_table_lookup(loader->path_by_type, "/officeDocument");
  g_autofree char *path = g_strconcat("/", declared ? declared : "xl/workbook.xml", NULL);
  g_autofree char *folder = g_path_get_dirname(path), *base = g_path_get_basename(path);
  g_autofree char *links = g_strconcat(folder, folder[1] ? "/" : "", "_rels/", base, ".rels", NULL);
  loader->folder = folder;
  if (!parse_if_present(loader, links + 1, relationships, error) ||
      !parse_if_present(loader, g_str_has_suffix(path, ".xml") ? path + 1 : NULL,
                        (XmlHandlers){open_sheet_entry, NULL}, error))
    return FALSE;
  if (loader->file->sheets->len == 0) {
    g_set_error_literal(error, IMPORT_ERROR, IMPORT_ERROR_FORMAT,
                        _("This Office file is not an .xlsx workbook. Save its table as .xlsx or CSV."));
    return FALSE;
  }
  const char *strings = g_hash_table_lookup(loader->path_by_type, "/sharedStrings");
  return parse_if_present(loader, g_hash_table_lookup(loader->path_by_type, "/styles"),
                          (XmlHandlers){open_style, close_style}, error) &&
         parse_if_present(loader, strings ? strings : "xl/sharedStrings.xml",
                          (XmlHandlers){open_string, close_string}, error);
}

XlsxWorkbook *xlsx_workbook_open(Unpacking *file, GError **error) {
  g_autoptr(XlsxWorkbook) self = g_new0(XlsxWorkbook, 1);
  self->sheet_paths = g_ptr_array_new_with_free_func((GDestroyNotify)g_ref_string_release);
  self->shared_strings = g_ptr_array_new_with_free_func(g_free);
  self->styles = g_byte_array_new();
  g_autoptr(GHashTable) path_by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) path_by_type = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) date_formats = g_hash_table_new(NULL, NULL);
  g_autoptr(GString) item = g_string_new(NULL);
  Loader loader = {.workbook = self,
                   .file = file,
                   .path_by_id = path_by_id,
                   .path_by_type = path_by_type,
                   .date_formats = date_formats,
                   .item = item};
  return load_parts(&loader, error) ? g_steal_pointer(&self) : NULL;
}

void xlsx_workbook_free(XlsxWorkbook *self) {
  g_ptr_array_unref(self->sheet_paths);
  g_ptr_array_unref(self->shared_strings);
  g_byte_array_unref(self->styles);
  g_free(self);
}
