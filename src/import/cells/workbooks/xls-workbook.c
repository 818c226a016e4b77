/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/xls-workbook.h"

#include "import/cells/container.h"
#include "import/cells/workbooks/little-endian.h"
#include "import/cells/workbooks/sheet-cell.h"

enum {
  VERSION_EXCEL_5 = 0x500, /* and 95 */
  VERSION_EXCEL_97 = 0x600,
  TEXT_CHUNK_BYTES = 1 << 16
};

/* Places in the records. */
enum {
  AT_SHEET_VISIBILITY = 4,
  AT_SHEET_KIND = 5,
  AT_SHEET_NAME = 6,
  AT_FIRST_SHARED_STRING = 8,
  AT_FORMAT_CODE = 2,
  AT_STYLE_FORMAT = 2
};

enum {
  SHEET_HIDDEN_BITS = 3,
  SHEET_KIND_WORKSHEET = 0
};

static char *read_unicode_text(XlsRecord record, guint offset, guint length_bytes) {
  g_autoptr(GString) text = g_string_new(NULL);

  if (!xls_record_read_string(&record, &offset, length_bytes, text))
    return NULL;

  return g_string_free(g_steal_pointer(&text), FALSE);
}

char *xls_workbook_read_text(const XlsWorkbook *self, const XlsRecord *record, guint offset,
                             guint length_bytes) {
  g_return_val_if_fail(length_bytes == 1 || length_bytes == 2, NULL);

  if (self->is_unicode)
    return read_unicode_text(*record, offset, length_bytes);

  guint length;
  const guint8 *bytes = xls_record_find_old_string(record, offset, length_bytes, &length);

  return bytes ? xls_code_page_decode(self->code_page, bytes, length) : NULL;
}

static void read_version(XlsWorkbook *self, const XlsRecord *record) {
  if (record->size < 2 || self->sheets->len > 0)
    return;

  guint version = read_le16(record->data);

  self->has_known_version = version == VERSION_EXCEL_5 || version == VERSION_EXCEL_97;
  self->is_unicode = version == VERSION_EXCEL_97;
}

static void read_code_page(XlsWorkbook *self, const XlsRecord *record) {
  if (self->is_unicode || record->size < 2)
    return;

  xls_code_page_free(self->code_page);
  self->code_page = xls_code_page_new(read_le16(record->data));
}

/* A cell that needs a string which is missing reports the damage. */
static void read_shared_strings(XlsWorkbook *self, XlsRecord record) {
  g_autoptr(GString) text = g_string_new(NULL);
  guint offset = AT_FIRST_SHARED_STRING;

  while (xls_record_read_string(&record, &offset, 2, text))
    g_ptr_array_add(self->shared_strings, g_string_chunk_insert(self->texts, text->str));
}

static void read_sheet_entry(XlsWorkbook *self, const XlsRecord *record) {
  if (record->size < AT_SHEET_NAME || self->sheets->len >= MOST_SHEETS)
    return;

  g_autofree char *name = xls_workbook_read_text(self, record, AT_SHEET_NAME, 1);
  XlsSheet sheet = {
      .start = read_le32(record->data),
      .name = g_string_chunk_insert(self->texts, name ? name : ""),
      .is_hidden = (record->data[AT_SHEET_VISIBILITY] & SHEET_HIDDEN_BITS) != 0,
      .is_worksheet = record->data[AT_SHEET_KIND] == SHEET_KIND_WORKSHEET,
  };

  g_array_append_val(self->sheets, sheet);
}

static char *read_format_code(const XlsWorkbook *self, const XlsRecord *record) {
  if (self->is_unicode)
    return read_unicode_text(*record, AT_FORMAT_CODE, 2);

  /* Only its ASCII letters matter, and a byte that was spelt out, such as \x8D, would add some. */
  guint start = AT_FORMAT_CODE + 1;
  return g_strndup((const char *)record->data + start, record->size - start);
}

static void read_format(const XlsWorkbook *self, const XlsRecord *record, GHashTable *date_formats) {
  if (record->size < AT_FORMAT_CODE + 2)
    return;

  guint id = read_le16(record->data);
  g_autofree char *code = read_format_code(self, record);
  gboolean is_date = code && sheet_format_code_is_date(code);

  g_hash_table_insert(date_formats, GUINT_TO_POINTER(id), GINT_TO_POINTER(is_date));
}

static void read_style(XlsWorkbook *self, const XlsRecord *record, GHashTable *date_formats) {
  if (record->size < AT_STYLE_FORMAT + 2)
    return;

  guint id = read_le16(record->data + AT_STYLE_FORMAT);
  guint8 style = sheet_format_id_is_date(id, date_formats) ? STYLE_DATE_FROM_1900 : STYLE_NUMBER;

  g_byte_array_append(self->styles, &style, 1);
}

static void read_record(XlsWorkbook *self, const XlsRecord *record, GHashTable *date_formats) {
  switch (record->type) {
  case RECORD_BOF:
    read_version(self, record);
    break;
  case RECORD_FILE_PASS:
    self->is_locked = TRUE;
    break;
  case RECORD_CODE_PAGE:
    read_code_page(self, record);
    break;
  case RECORD_DATE_1904:
    if (record->size >= 1)
      self->dates_from_1904 = record->data[0] != 0;
    break;
  case RECORD_FORMAT:
    read_format(self, record, date_formats);
    break;
  case RECORD_XF:
    read_style(self, record, date_formats);
    break;
  case RECORD_BOUND_SHEET:
    read_sheet_entry(self, record);
    break;
  case RECORD_SST:
    read_shared_strings(self, *record);
    break;
  default:
    break;
  }
}

XlsWorkbook *xls_workbook_new(GBytes *stream) {
  g_return_val_if_fail(stream != NULL, NULL);

  XlsWorkbook *self = g_new0(XlsWorkbook, 1);
  self->stream = stream;
  self->sheets = g_array_new(FALSE, FALSE, sizeof(XlsSheet));
  self->styles = g_byte_array_new();
  self->shared_strings = g_ptr_array_new();
  self->texts = g_string_chunk_new(TEXT_CHUNK_BYTES);
  self->code_page = xls_code_page_new(XLS_USUAL_CODE_PAGE);

  g_autoptr(GHashTable) date_formats = g_hash_table_new(NULL, NULL);
  XlsRecord record = {.stream = stream};

  while (xls_record_next(&record) && record.type != RECORD_EOF)
    read_record(self, &record, date_formats);

  return self;
}

void xls_workbook_free(XlsWorkbook *self) {
  g_bytes_unref(self->stream);
  g_array_unref(self->sheets);
  g_byte_array_unref(self->styles);
  g_ptr_array_unref(self->shared_strings);
  g_string_chunk_free(self->texts);
  xls_code_page_free(self->code_page);
  g_free(self);
}
