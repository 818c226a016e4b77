/* SPDX-License-Identifier: GPL-3.0-or-later */

/* OpenDocument spreadsheets: .ods, and .fods, which is the same XML with no zip around it. */
#include "import/cells/container.h"
#include "import/cells/ods-sheet.h"
#include "import/cells/xml-part.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  Unpacking *file;
  GArray *positions; /* in the file, of each listed sheet */
  GHashTable *hidden_styles;
  char *style;
  guint table_depth;
  gboolean in_spreadsheet;
} Lister;

static gboolean recognises(const Unpacking *file) {
  if (file->members)
    return zip_find(file->members, "content.xml") &&
           (zip_find(file->members, "mimetype") || zip_find(file->members, "META-INF/manifest.xml"));
  return g_str_has_prefix(file->head, "<?xml") && strstr(file->head, "<office:document ");
}

static void add_sheet(XmlPart *part, Lister *self) {
  Unpacking *file = self->file;
  guint position = file->sheets->len;
  const char *style = xml_part_attribute(part, "style-name");
  gboolean is_hidden = style && g_hash_table_contains(self->hidden_styles, style);
  guint place = is_hidden ? position : position - file->n_hidden;
  const char *title = xml_part_attribute(part, "name");
  g_ptr_array_insert(file->sheets, (int)place, g_utf8_make_valid(title ? title : "", -1));
  g_array_insert_val(self->positions, place, position);
  file->n_hidden += is_hidden;
  if (file->sheets->len > MOST_SHEETS)
    xml_part_damaged(part, "table");
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  Lister *self = data;
  if (g_str_equal(name, "table")) {
    if (self->table_depth++ == 0 && self->in_spreadsheet)
      add_sheet(part, self);
  } else if (g_str_equal(name, "style")) {
    g_free(self->style);
    self->style = g_strdup(xml_part_attribute(part, "name"));
  } else if (g_str_equal(name, "table-properties")) {
    gboolean is_hidden = g_strcmp0(xml_part_attribute(part, "display"), "false") == 0;
    if (self->style && is_hidden && g_hash_table_size(self->hidden_styles) < MOST_SHEETS)
      g_hash_table_add(self->hidden_styles, g_steal_pointer(&self->style));
  } else if (g_str_equal(name, "spreadsheet")) {
    self->in_spreadsheet = TRUE;
  }
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  ((Lister *)data)->table_depth -= g_str_equal(name, "table");
}

static const ZipMember *content(const Unpacking *file) {
  return zip_find(file->members, "content.xml");
}

static gboolean open_spreadsheet(Unpacking *file, GError **error) {
  g_autoptr(GHashTable) hidden_styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  file->state = g_array_new(FALSE, FALSE, sizeof(guint));
  Lister lister = {.file = file, .positions = file->state, .hidden_styles = hidden_styles};
  gboolean is_parsed =
      xml_part_parse(file->source, content(file), (XmlHandlers){on_open, on_close, .skips_text = TRUE},
                     &lister, file->progress, error);
  g_free(lister.style);
  if (is_parsed && file->sheets->len == 0)
    return import_refuse(
        error, IMPORT_ERROR_FORMAT, "%s",
        _("This OpenDocument file is not a spreadsheet. Copy its table into one, or into a CSV file."));
  return is_parsed;
}

static gboolean read_sheet(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  guint position = g_array_index((GArray *)file->state, guint, sheet);
  return ods_sheet_read(file->source, content(file), position, builder, file->progress, error);
}

const Container ods_container = {recognises, open_spreadsheet, read_sheet, (GDestroyNotify)g_array_unref};
