/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An artifact or a visualisation of QIIME 2, which is refused. Its table is HDF5, and the text files beside
 * it only say how it was made. */
#include "import/cells/container.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* Whether the archive's one folder, which is named by a UUID, holds @name. */
static gboolean has_in_folder(const GPtrArray *members, const char *name) {
  for (guint i = 0; i < members->len; i++) {
    const ZipMember *member = members->pdata[i];
    const char *slash = strchr(member->path, '/');

    if (slash && g_str_equal(slash + 1, name))
      return TRUE;
  }

  return FALSE;
}

static gboolean recognises(const Unpacking *file) {
  return file->members && has_in_folder(file->members, "VERSION") &&
         has_in_folder(file->members, "metadata.yaml");
}

static gboolean refuse(Unpacking *file, GError **error) {
  if (has_in_folder(file->members, "data/feature-table.biom"))
    return import_refuse(
        error, IMPORT_ERROR_FORMAT,
        _("This is a QIIME 2 artifact, whose table is in a form that cannot be read. Export it "
          "with “%1$s”, convert it with “%2$s”, and open table.tsv."),
        "qiime tools export --input-path table.qza --output-path exported",
        "biom convert -i exported/feature-table.biom -o table.tsv --to-tsv");

  return import_refuse(error, IMPORT_ERROR_FORMAT,
                       _("This QIIME 2 file holds no feature table. To see what it does hold, export it with "
                         "“%s”."),
                       "qiime tools export --input-path FILE --output-path exported");
}

const Container qiime_container = {
    .recognises = recognises,
    .open = refuse,
};
