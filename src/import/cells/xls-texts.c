/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/xls-texts.h"

#include "base/guarded-process.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <freexl.h>
#include <string.h>

enum {
  MOST_BYTES = 512 << 20,
  /* Of processor time. It reads tens of megabytes a second. */
  LEAST_SECONDS = 2,
  BYTES_A_SECOND = 1 << 20
};

static gboolean write_text(FILE *output, XlsText place, const char *text) {
  place.size = (guint32)strlen(text) + 1;
  return fwrite(&place, sizeof place, 1, output) == 1 && fwrite(text, place.size, 1, output) == 1;
}

static gboolean write_sheet(const void *workbook, unsigned short sheet, FILE *output) {
  const char *name;
  unsigned int n_rows;
  unsigned short n_columns;
  if (freexl_get_worksheet_name(workbook, sheet, &name) != FREEXL_OK ||
      freexl_select_active_worksheet(workbook, sheet) != FREEXL_OK ||
      freexl_worksheet_dimensions(workbook, &n_rows, &n_columns) != FREEXL_OK ||
      !write_text(output, (XlsText){sheet, XLS_SHEET_NAME}, name ? name : ""))
    return FALSE;
  for (unsigned int row = 0; row < n_rows; row++)
    for (unsigned short column = 0; column < n_columns; column++) {
      FreeXL_CellValue cell;
      gboolean is_text = freexl_get_cell_value(workbook, row, column, &cell) == FREEXL_OK &&
                         (cell.type == FREEXL_CELL_TEXT || cell.type == FREEXL_CELL_SST_TEXT);
      if (is_text && cell.value.text_value &&
          !write_text(output, (XlsText){sheet, row, column}, cell.value.text_value))
        return FALSE;
    }
  return TRUE;
}

/* The process ends after this, so the workbook is not closed. */
static gboolean write_workbook(const char *path, FILE *output) {
  const void *workbook;
  unsigned int n_sheets;
  if (freexl_open(path, &workbook) != FREEXL_OK ||
      freexl_get_info(workbook, FREEXL_BIFF_SHEET_COUNT, &n_sheets) != FREEXL_OK)
    return FALSE;
  for (unsigned int sheet = 0; sheet < n_sheets; sheet++)
    if (!write_sheet(workbook, (unsigned short)sheet, output))
      return FALSE;
  return TRUE;
}

GBytes *xls_texts_read(GBytes *file, Progress *progress, GError **error) {
  GuardLimits limits = {LEAST_SECONDS + (guint)(g_bytes_get_size(file) / BYTES_A_SECOND), MOST_BYTES};
  g_autoptr(GError) cause = NULL;
  GBytes *texts = guarded_process_run(write_workbook, file, limits, progress, &cause);
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_INVALID_DATA))
    import_error_damaged(error, "FreeXL");
  else if (g_error_matches(cause, G_FILE_ERROR, G_FILE_ERROR_NOMEM))
    memory_refuse(error);
  else if (cause)
    g_propagate_error(error, g_steal_pointer(&cause));
  return texts;
}

const char *xls_texts_next(GBytes *texts, gsize *position, XlsText *place) {
  const void *header = g_bytes_get_region(texts, 1, *position, sizeof *place);
  if (!header)
    return NULL;
  memcpy(place, header, sizeof *place);
  const char *text = g_bytes_get_region(texts, 1, *position + sizeof *place, place->size);
  *position += sizeof *place + place->size;
  return text && place->size > 0 && text[place->size - 1] == '\0' ? text : NULL;
}
