/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Excel's workbooks from 1993 to 2003. */
#include "import/cells/container.h"
#include "import/cells/workbooks/compound-file.h"
#include "import/cells/workbooks/sheet-list.h"
#include "import/cells/workbooks/xls-sheet.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>

enum {
  /* The file, two of its streams and its strings, in arrays that double as they grow. */
  COPIES_OF_FILE = 10
};

typedef struct {
  XlsWorkbook *workbook;
  GArray *positions; /* in the file, of each listed sheet */
} XlsState;

static void free_state(gpointer data) {
  XlsState *self = data;

  g_clear_pointer(&self->workbook, xls_workbook_free);
  g_array_unref(self->positions);
  g_free(self);
}

static gboolean recognises(const Unpacking *file) {
  return g_str_has_prefix(file->head, COMPOUND_FILE_MAGIC);
}

static GBytes *load_whole(const Source *source, Progress *progress, GError **error) {
  gint64 size;
  g_autoptr(GInputStream) stream = source_open(source, &size, error);
  if (!stream)
    return NULL;

  if (!memory_check(COPIES_OF_FILE * (gsize)size, error))
    return NULL;

  g_autofree char *data = g_malloc((gsize)size);
  gsize n_read;
  if (!g_input_stream_read_all(stream, data, (gsize)size, &n_read, progress_get_cancellable(progress), error))
    return NULL;

  return g_bytes_new_take(g_steal_pointer(&data), n_read);
}

/* Its stream is called "Book" before Excel 97. */
static XlsWorkbook *find_workbook(GBytes *compound_file) {
  GBytes *stream = compound_file_read(compound_file, "Workbook");

  if (!stream)
    stream = compound_file_read(compound_file, "Book");

  return stream ? xls_workbook_new(stream) : NULL;
}

static void list_sheets(Unpacking *file, XlsState *self) {
  const GArray *sheets = self->workbook->sheets;

  for (guint position = 0; position < sheets->len; position++) {
    const XlsSheet *sheet = &g_array_index(sheets, XlsSheet, position);
    if (!sheet->is_worksheet)
      continue;

    guint index = sheet_list_add(file, sheet->name, sheet->is_hidden);
    g_array_insert_val(self->positions, index, position);
  }
}

static gboolean open_workbook(Unpacking *file, GError **error) {
  XlsState *self = g_new0(XlsState, 1);
  self->positions = g_array_new(FALSE, FALSE, sizeof(guint));
  file->state = self;

  g_autoptr(GBytes) bytes = load_whole(file->source, file->progress, error);
  if (!bytes)
    return FALSE;

  self->workbook = find_workbook(bytes);
  if (!self->workbook || self->workbook->is_locked || self->workbook->sheets->len == 0)
    return import_refuse(
        error, IMPORT_ERROR_FORMAT, "%s",
        _("This Office file is damaged, locked with a password, or not an Excel workbook (.xls). "
          "Open it in your spreadsheet program, and save it as .xlsx or CSV."));

  if (!self->workbook->has_known_version)
    return import_error_damaged(error, "BOF");

  list_sheets(file, self);
  if (file->sheets->len == 0)
    return import_error_damaged(error, "BoundSheet");

  return TRUE;
}

static gboolean read_sheet(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const XlsState *self = file->state;
  guint position = g_array_index(self->positions, guint, sheet);

  if (!progress_check(file->progress, error))
    return FALSE;

  return xls_sheet_read(self->workbook, position, builder, error);
}

const Container xls_container = {
    .recognises = recognises,
    .open = open_workbook,
    .read = read_sheet,
    .free_state = free_state,
};
