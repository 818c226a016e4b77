/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Excel's workbooks since 2007. */
#include "import/cells/container.h"
#include "import/cells/workbooks/xlsx-sheet.h"

static gboolean recognises(const Unpacking *file) {
  return zip_find(file->members, "xl/workbook.xml") || zip_find(file->members, "_rels/.rels");
}

static gboolean open_workbook(Unpacking *file, GError **error) {
  file->state = xlsx_workbook_open(file, error);
  return file->state != NULL;
}

const Container xlsx_container = {
    .recognises = recognises,
    .open = open_workbook,
    .read = xlsx_sheet_read,
    .free_state = (GDestroyNotify)xlsx_workbook_free,
};
