/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A button for each of a page's main figures, and a menu of the others. Both run win.figure. */
#pragma once

#include "plot/figures/catalogue.h"

#include <adwaita.h>

#define UNSEEN_TYPE_FIGURE_CHOOSER (unseen_figure_chooser_get_type())
G_DECLARE_FINAL_TYPE(UnseenFigureChooser, unseen_figure_chooser, UNSEEN, FIGURE_CHOOSER, GtkBox)

/* Names are separated by spaces. Returns the first figure, which is marked. */
const FigureKind *unseen_figure_chooser_fill(UnseenFigureChooser *self, const char *main, const char *others);
/* FALSE when it has no such figure. */
gboolean unseen_figure_chooser_mark(UnseenFigureChooser *self, const FigureKind *kind);
void unseen_figure_chooser_offer(UnseenFigureChooser *self, const FigureKind *kind, gboolean is_offered);
