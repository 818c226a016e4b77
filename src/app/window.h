/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The main window. Everything that it does is an action, listed in docs/window.md. */
#pragma once

#include "app/pages/page-kinds.h"

#define UNSEEN_TYPE_WINDOW (unseen_window_get_type())
G_DECLARE_FINAL_TYPE(UnseenWindow, unseen_window, UNSEEN, WINDOW, AdwApplicationWindow)

/* GTK owns the window, until it is closed. */
UnseenWindow *unseen_window_new(GtkApplication *application, GSettings *preferences);
/* First asks about unsaved work. */
void unseen_window_open(UnseenWindow *self, GFile *file);
/* The same, for files that are read together. */
void unseen_window_open_files(UnseenWindow *self, GFile *const *files, guint n_files);

/* The window owns what these two return. */
UnseenSession *unseen_window_get_session(UnseenWindow *self);
/* Of the page shown; NULL on the Data page and the welcome. */
UnseenFigurePanel *unseen_window_get_panel(UnseenWindow *self);
