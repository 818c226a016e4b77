/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The edits of the figure on screen. It takes the sidebar's place, so that the figure stays whole. */
#pragma once

#include "app/widgets/figure-panel.h"

#define UNSEEN_TYPE_FIGURE_EDITOR (unseen_figure_editor_get_type())
G_DECLARE_FINAL_TYPE(UnseenFigureEditor, unseen_figure_editor, UNSEEN, FIGURE_EDITOR, GtkBox)

/* Keeps a reference to @session. Returns a floating editor. */
UnseenFigureEditor *unseen_figure_editor_new(UnseenSession *session);

/* Shows the edits of the figure in @panel, which it does not keep. */
void unseen_figure_editor_refresh(UnseenFigureEditor *self, UnseenFigurePanel *panel);

/* Gives the focus to the first field. */
void unseen_figure_editor_focus(UnseenFigureEditor *self);
