/* SPDX-License-Identifier: GPL-3.0-or-later */

/* OpenDocument spreadsheets: .ods, and .fods, which is the same XML with no zip around it. */
#include "import/cells/archives/xml-part.h"
#include "import/cells/container.h"
#include "import/cells/workbooks/ods-sheet.h"
#include "import/cells/workbooks/sheet-list.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* All the sheets are in one XML file, so each is read from where the last one ended, if it can be. */
typedef struct {
  GArray *positions; /* in the file, of each listed sheet */
  XmlPart *content;  /* NULL until a sheet is read */
  guint n_passed;    /* the sheets that lie behind it */
} OdsState;

typedef struct {
  Unpacking *file;
  GArray *positions;
  GHashTable *hidden_styles; /* the names of the styles that hide a sheet */
  char *style;               /* the name of the last style */
  guint table_depth;
  gboolean in_spreadsheet;
} SheetLister;

static void sheet_lister_clear(SheetLister *self) {
  g_hash_table_unref(self->hidden_styles);
  g_free(self->style);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SheetLister, sheet_lister_clear)

/* NULL for .fods. */
static const ZipMember *find_content(const Unpacking *file) {
  return zip_find(file->members, "content.xml");
}

static gboolean recognises(const Unpacking *file) {
  if (!file->members)
    return g_str_has_prefix(file->head, "<?xml") && strstr(file->head, "<office:document ");

  if (!find_content(file))
    return FALSE;

  return zip_find(file->members, "mimetype") || zip_find(file->members, "META-INF/manifest.xml");
}

static void add_sheet(XmlPart *part, SheetLister *self) {
  const char *style = xml_part_attribute(part, "style-name");
  gboolean is_hidden = style && g_hash_table_contains(self->hidden_styles, style);

  const char *title = xml_part_attribute(part, "name");
  guint position = self->positions->len;
  guint index = sheet_list_add(self->file, title ? title : "", is_hidden);
  g_array_insert_val(self->positions, index, position);

  if (self->file->sheets->len > MOST_SHEETS)
    xml_part_damaged(part, "table");
}

/* A table inside another is no sheet. */
static void open_table(XmlPart *part, SheetLister *self) {
  if (self->table_depth == 0 && self->in_spreadsheet)
    add_sheet(part, self);

  self->table_depth++;
}

static void open_style(XmlPart *part, SheetLister *self) {
  g_free(self->style);
  self->style = g_strdup(xml_part_attribute(part, "name"));
}

static void open_table_properties(XmlPart *part, SheetLister *self) {
  gboolean hides = g_strcmp0(xml_part_attribute(part, "display"), "false") == 0;
  gboolean has_room = g_hash_table_size(self->hidden_styles) < MOST_SHEETS;

  if (self->style && hides && has_room)
    g_hash_table_add(self->hidden_styles, g_steal_pointer(&self->style));
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  SheetLister *self = data;

  if (g_str_equal(name, "table"))
    open_table(part, self);
  else if (g_str_equal(name, "style"))
    open_style(part, self);
  else if (g_str_equal(name, "table-properties"))
    open_table_properties(part, self);
  else if (g_str_equal(name, "spreadsheet"))
    self->in_spreadsheet = TRUE;
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  SheetLister *self = data;

  if (g_str_equal(name, "table"))
    self->table_depth--;
}

static gboolean open_spreadsheet(Unpacking *file, GError **error) {
  OdsState *self = g_new0(OdsState, 1);
  self->positions = g_array_new(FALSE, FALSE, sizeof(guint));
  file->state = self;

  g_auto(SheetLister) lister = {
      .file = file,
      .positions = self->positions,
      .hidden_styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
  };
  XmlHandlers handlers = {.open = on_open, .close = on_close, .skips_text = TRUE};

  if (!xml_part_parse(file->source, find_content(file), handlers, &lister, file->progress, error))
    return FALSE;

  if (file->sheets->len == 0)
    return import_refuse(
        error, IMPORT_ERROR_FORMAT, "%s",
        _("This OpenDocument file is not a spreadsheet. Copy its table into one, or into a CSV file."));

  return TRUE;
}

static gboolean read_sheet(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  OdsState *self = file->state;
  guint position = g_array_index(self->positions, guint, sheet);

  gboolean lies_ahead = self->content && xml_part_can_go_on(self->content) && position >= self->n_passed;
  if (!lies_ahead) {
    g_clear_pointer(&self->content, xml_part_free);
    self->content = xml_part_open(file->source, find_content(file), file->progress, error);
    self->n_passed = 0;
  }

  guint n_skipped = position - self->n_passed;
  self->n_passed = position + 1;

  return self->content && ods_sheet_read(self->content, n_skipped, builder, error);
}

static void free_state(gpointer data) {
  OdsState *self = data;

  g_clear_pointer(&self->content, xml_part_free);
  g_array_unref(self->positions);
  g_free(self);
}

const Container ods_container = {
    .recognises = recognises,
    .open = open_spreadsheet,
    .read = read_sheet,
    .free_state = free_state,
};
