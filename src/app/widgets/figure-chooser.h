/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A button for each of a page's main figures, and a menu of the others. Both run win.figure. */
#pragma once

#include "plot/figures/catalogue.h"

#include <adwaita.h>

typedef gboolean (*FigureFilter)(const FigureKind *kind, gpointer data);

#define UNSEEN_TYPE_FIGURE_CHOOSER (unseen_figure_chooser_get_type())
G_DECLARE_FINAL_TYPE(UnseenFigureChooser, unseen_figure_chooser, UNSEEN, FIGURE_CHOOSER, GtkBox)

/* With the figures whose rows name @page. Returns the first, which is marked. */
const FigureKind *unseen_figure_chooser_fill(UnseenFigureChooser *self, FigurePage page);
/* FALSE when it has no such figure. */
gboolean unseen_figure_chooser_mark(UnseenFigureChooser *self, const FigureKind *kind);
/* Shows only the figures that pass @filter. */
void unseen_figure_chooser_filter(UnseenFigureChooser *self, FigureFilter filter, gpointer data);
