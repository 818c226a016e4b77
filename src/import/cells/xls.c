/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Excel's workbooks from 1993 to 2003. FreeXL decodes the code pages of those before Excel 97. It is not
 * given later ones, because it fails on their charts and garbles their long strings. */
#include "import/cells/compound-file.h"
#include "import/cells/container.h"
#include "import/cells/loose-cells.h"
#include "import/cells/merged-cells.h"
#include "import/cells/sheet-cell.h"
#include "import/cells/xls-records.h"
#include "import/cells/xls-texts.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>

enum {
  /* The file, two of its streams and its strings, in arrays that double as they grow. */
  COPIES_OF_FILE = 10,
  MOST_ROWS = 65536
};

typedef struct {
  XlsRecords *records;
  GBytes *texts;     /* from FreeXL; empty for a workbook in Unicode */
  GArray *positions; /* in the file, of each listed sheet */
} Workbook;

static void free_workbook(gpointer data) {
  Workbook *self = data;
  g_clear_pointer(&self->records, xls_records_free);
  g_clear_pointer(&self->texts, g_bytes_unref);
  g_array_unref(self->positions);
  g_free(self);
}

static gboolean recognises(const Unpacking *file) {
  return g_str_has_prefix(file->head, COMPOUND_FILE_MAGIC);
}

static GBytes *load(const Source *source, GError **error) {
  gint64 size;
  gsize n_read;
  g_autoptr(GInputStream) stream = source_open(source, &size, error);
  if (!stream || !memory_check(COPIES_OF_FILE * (gsize)size, error))
    return NULL;
  g_autofree char *data = g_malloc((gsize)size);
  if (!g_input_stream_read_all(stream, data, (gsize)size, &n_read, NULL, error))
    return NULL;
  return g_bytes_new_take(g_steal_pointer(&data), n_read);
}

static void add_sheet(Unpacking *file, Workbook *self, guint32 position, const char *name) {
  const XlsSheet *sheet = &g_array_index(self->records->sheets, XlsSheet, position);
  if (!sheet->is_worksheet)
    return;
  guint index = file->sheets->len - (sheet->is_hidden ? 0 : file->n_hidden);
  g_ptr_array_insert(file->sheets, (int)index, g_utf8_make_valid(name, -1));
  g_array_insert_val(self->positions, index, position);
  file->n_hidden += sheet->is_hidden;
}

static void list_sheets(Unpacking *file, Workbook *self) {
  const GArray *sheets = self->records->sheets;
  for (guint i = 0; self->records->is_unicode && i < sheets->len; i++)
    add_sheet(file, self, i, g_array_index(sheets, XlsSheet, i).name);
  XlsText place;
  const char *text;
  for (gsize position = 0; (text = xls_texts_next(self->texts, &position, &place));)
    if (place.row == XLS_SHEET_NAME && place.sheet < sheets->len)
      add_sheet(file, self, place.sheet, text);
}

static gboolean open_workbook(Unpacking *file, GError **error) {
  Workbook *self = file->state = g_new0(Workbook, 1);
  self->positions = g_array_new(FALSE, FALSE, sizeof(guint32));
  g_autoptr(GBytes) bytes = load(file->source, error);
  if (!bytes)
    return FALSE;
  GBytes *stream = compound_file_read(bytes, "Workbook");
  stream = stream ? stream : compound_file_read(bytes, "Book");
  self->records = stream ? xls_records_new(stream) : NULL;
  if (!stream || self->records->is_locked || self->records->sheets->len == 0)
    return import_refuse(
        error, IMPORT_ERROR_FORMAT, "%s",
        _("This Office file is damaged, locked with a password, or not an Excel workbook (.xls). "
          "Open it in your spreadsheet program, and save it as .xlsx or CSV."));
  self->texts =
      self->records->is_unicode ? g_bytes_new(NULL, 0) : xls_texts_read(bytes, file->progress, error);
  if (!self->texts)
    return FALSE;
  list_sheets(file, self);
  return file->sheets->len > 0 || import_error_damaged(error, "BoundSheet");
}

static gboolean add_texts(const Workbook *self, guint sheet, TableBuilder *builder, GArray *cells,
                          GError **error) {
  XlsText place;
  const char *text;
  for (gsize position = 0; (text = xls_texts_next(self->texts, &position, &place));) {
    if (place.sheet != sheet || place.row >= MOST_ROWS || place.column >= LAST_SHEET_COLUMN)
      continue;
    if (!loose_cells_add(cells, (LooseCell){place.row, place.column, sheet_cell_text(builder, text)}, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean add_rows(const GArray *cells, TableBuilder *builder, GError **error) {
  const LooseCell *all = (const LooseCell *)cells->data;
  for (guint i = 0; i < cells->len; i++) {
    if (all[i].column >= builder->column)
      sheet_cell_put(builder, all[i].column, all[i].token);
    gboolean ends_row = i + 1 == cells->len || all[i + 1].row != all[i].row;
    if (ends_row && !table_builder_end_row(builder, all[i].row + 1, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_sheet(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const Workbook *self = file->state;
  guint position = g_array_index(self->positions, guint32, sheet);
  g_autoptr(GArray) cells = loose_cells_new(), merges = merged_ranges_new();
  return xls_records_read_sheet(self->records, position, builder, cells, merges, error) &&
         add_texts(self, position, builder, cells, error) && loose_cells_sort(cells, error) &&
         add_rows(cells, builder, error) && merged_cells_fill(builder, merges, error);
}

const Container xls_container = {recognises, open_workbook, read_sheet, free_workbook};
