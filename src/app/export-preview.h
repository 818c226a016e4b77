/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What an exported file will look like: the figure on white in its real proportions, or the first lines of
 * CSV. */
#pragma once

#include "app/exports.h"

#include <adwaita.h>

#define UNSEEN_TYPE_EXPORT_PREVIEW (unseen_export_preview_get_type())
G_DECLARE_FINAL_TYPE(UnseenExportPreview, unseen_export_preview, UNSEEN, EXPORT_PREVIEW, GtkBox)

/* Copies @export, which is of a figure and needs no path. */
void unseen_export_preview_show(UnseenExportPreview *self, const Export *export);
