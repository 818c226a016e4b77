/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Asks for the format, size and resolution of a figure beside a preview, and remembers them. */
#pragma once

#include "app/widgets/figure-panel.h"

#define UNSEEN_TYPE_EXPORT_DIALOG (unseen_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(UnseenExportDialog, unseen_export_dialog, UNSEEN, EXPORT_DIALOG, AdwWindow)

/* For the figure of @panel, which must have findings. GTK owns the dialog. Save closes it, and runs the
 * action export-figure of @parent. */
void unseen_export_dialog_show(GtkWindow *parent, UnseenSession *session, UnseenFigurePanel *panel);
