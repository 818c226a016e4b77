/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Shared by the files window*.c. */
#pragma once

#include "app/recovery.h"
#include "app/sidebar/figure-editor.h"
#include "app/sidebar/sidebar.h"
#include "app/window.h"

/* What the window does once its unsaved work is saved or given up. */
typedef enum {
  STAYS,
  OPENS,
  RECOVERS,
  CLOSES,
  HAS_CLOSED
} Departure;

struct _UnseenWindow {
  AdwApplicationWindow parent;
  AdwViewStack *stack;
  AdwViewSwitcherTitle *title;
  AdwToastOverlay *toasts;
  UnseenSidebar *sidebar;
  AdwBin *editor_slot;
  GtkWidget *fit_button, *simulate_button, *export_button, *recovery_banner;
  GtkWidget *sidebar_pane, *stale_banner, *changed_banner, *error_banner, *status_bar, *switcher_bar;
  GtkLabel *error_label, *status_label;
  GtkProgressBar *progress_bar;

  UnseenSession *session;     /* NULL once the window is disposed */
  UnseenPage *pages[N_PAGES]; /* each made when it is first shown */
  PageId page;
  gboolean hides_sidebar, edits_figure, is_refreshing;
  guint progress_timer, switcher_idle, builder_idle;
  const char *after_loading; /* an action that was asked for too early */
  GtkFileChooserNative *chooser;
  GFileMonitor *monitor;
  GCancellable *clipboard_read;

  Departure departure;
  Source *next_source;
  GtkWindow *question; /* whether to save, while it is asked */
  Recovery *recovery;
  char *orphan; /* the path of the work that is offered back */
};

void window_show_page(UnseenWindow *self, PageId page);
UnseenPage *window_get_page(UnseenWindow *self, PageId page);
/* NULL while the welcome is shown. */
UnseenPage *window_get_shown_page(UnseenWindow *self);
void window_fill_page(UnseenWindow *self);

/* Keeps what is being typed in a cell, which then starts a reading. */
void window_finish_typing(UnseenWindow *self);

void window_add_editing_actions(UnseenWindow *self);
void window_add_actions(UnseenWindow *self);
/* The one place that enables and disables actions. */
void window_update_actions(UnseenWindow *self);

void window_add_file_actions(UnseenWindow *self);
void window_watch_file(UnseenWindow *self);
/* Shows a new @chooser, which it takes, and calls @on_chosen if a file is chosen. */
void window_run_chooser(UnseenWindow *self, GtkFileChooserNative *chooser,
                        void (*on_chosen)(UnseenWindow *self, GFile *file));
void window_drop_chooser(UnseenWindow *self);

void window_add_saving_actions(UnseenWindow *self);
void window_watch_saving(UnseenWindow *self);
/* These two first ask about unsaved work. */
void window_open_source(UnseenWindow *self, Source *source);
gboolean window_may_close(UnseenWindow *self);
/* Gives up the departure. */
void window_stay(UnseenWindow *self);

/* Up to the first dot. */
char *window_name_stem(const char *name);
/* Why the user's @file will not do for an output, or NULL. */
const char *window_object_to_output(UnseenWindow *self, GFile *file);
/* The same, for a path that has gained its extension, so that no chooser asked before replacing it. */
const char *window_object_to_extended(const char *path);
void window_add_export_actions(UnseenWindow *self);
/* The page's own panel; on the Data page, the Species page's. NULL when that has no figure. */
UnseenFigurePanel *window_get_exported_panel(UnseenWindow *self);
/* The findings whose raw draws would be saved, or NULL. */
Findings *window_get_simulation(UnseenWindow *self);
