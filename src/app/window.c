/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/window-private.h"

#include "app/pages/welcome.h"
#include "app/widgets/hidden-focus.h"
#include "app/widgets/style-class.h"

#include <glib/gi18n.h>

enum {
  PROGRESS_TICK_MS = 120
};

G_DEFINE_FINAL_TYPE(UnseenWindow, unseen_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean shows_welcome(UnseenWindow *self) {
  return !unseen_session_get_input(self->session) && page_kinds[self->page].needs_data;
}

static AdwBin *slot_of(UnseenWindow *self, PageId page) {
  return ADW_BIN(adw_view_stack_get_child_by_name(self->stack, page_kinds[page].name));
}

static void on_panel_changed(UnseenWindow *self) {
  if (self->session)
    unseen_session_notify(self->session);
}

UnseenPage *window_get_page(UnseenWindow *self, PageId page) {
  if (self->pages[page])
    return self->pages[page];
  self->pages[page] = unseen_page_new(page_kinds[page].get_type(), self->session);
  adw_bin_set_child(slot_of(self, page), GTK_WIDGET(self->pages[page]));
  UnseenFigurePanel *panel = unseen_page_get_panel(self->pages[page]);
  if (panel)
    g_signal_connect_object(panel, "changed", G_CALLBACK(on_panel_changed), self, G_CONNECT_SWAPPED);
  return self->pages[page];
}

UnseenPage *window_get_shown_page(UnseenWindow *self) {
  return shows_welcome(self) ? NULL : window_get_page(self, self->page);
}

UnseenFigurePanel *unseen_window_get_panel(UnseenWindow *self) {
  UnseenPage *page = window_get_shown_page(self);
  return page ? unseen_page_get_panel(page) : NULL;
}

UnseenSession *unseen_window_get_session(UnseenWindow *self) {
  return self->session;
}

/* Work that ends before the first tick never shows the bar, so it does not flicker. */
static gboolean on_progress_tick(gpointer data) {
  UnseenWindow *self = data;
  double fraction;
  const char *title = tasks_describe(unseen_session_get_tasks(self->session), &fraction);
  gtk_label_set_text(self->status_label, title);
  gtk_progress_bar_set_fraction(self->progress_bar, fraction);
  gtk_widget_set_visible(self->status_bar, TRUE);
  return G_SOURCE_CONTINUE;
}

static void refresh_progress(UnseenWindow *self) {
  if (unseen_session_get_tasks(self->session)->running->len == 0) {
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    gtk_widget_set_visible(self->status_bar, FALSE);
  } else if (self->progress_timer == 0) {
    self->progress_timer = g_timeout_add(PROGRESS_TICK_MS, on_progress_tick, self);
  }
}

static void refresh_sidebar(UnseenWindow *self, UnseenPage *page) {
  UnseenFigurePanel *panel = page ? unseen_page_get_panel(page) : NULL;
  self->edits_figure &= panel != NULL;
  if (self->edits_figure && !adw_bin_get_child(self->editor_slot))
    adw_bin_set_child(self->editor_slot, GTK_WIDGET(unseen_figure_editor_new(self->session)));
  if (self->edits_figure)
    unseen_figure_editor_refresh(UNSEEN_FIGURE_EDITOR(adw_bin_get_child(self->editor_slot)), panel);
  else if (page)
    unseen_sidebar_refresh(self->sidebar, &page_kinds[self->page], page);
  gtk_widget_set_visible(GTK_WIDGET(self->editor_slot), self->edits_figure);
  gtk_widget_set_visible(GTK_WIDGET(self->sidebar), !self->edits_figure);
  gtk_widget_set_visible(self->sidebar_pane, page && (self->edits_figure || !self->hides_sidebar));
}

static void mark_next_step(UnseenWindow *self, const char *action) {
  GtkWidget *buttons[] = {self->fit_button, self->simulate_button, self->export_button};
  for (guint i = 0; i < G_N_ELEMENTS(buttons); i++) {
    gboolean is_next = g_strcmp0(gtk_actionable_get_action_name(GTK_ACTIONABLE(buttons[i])), action) == 0;
    style_class_set(buttons[i], "suggested-action", is_next && gtk_widget_get_sensitive(buttons[i]));
  }
}

static void refresh_page(UnseenWindow *self) {
  AdwBin *slot = slot_of(self, self->page);
  UnseenPage *page = window_get_shown_page(self);
  UnseenFigurePanel *panel = page ? unseen_page_get_panel(page) : NULL;
  if (page)
    unseen_page_refresh(page);
  else if (!adw_bin_get_child(slot) && !unseen_session_is_loading(self->session))
    adw_bin_set_child(slot, unseen_welcome_new(unseen_session_get_preferences(self->session)));
  refresh_sidebar(self, page);
  window_update_actions(self);
  gboolean is_stale = panel && unseen_figure_panel_is_stale(panel);
  /* While they are being brought up to date, dimming them is enough. */
  gtk_widget_set_visible(self->stale_banner, is_stale && !unseen_figure_panel_is_gathering(panel));
  style_class_set(GTK_WIDGET(slot), "stale", is_stale);
  mark_next_step(self, page && !is_stale ? unseen_page_get_next_step(page) : NULL);
}

static void refresh_title(UnseenWindow *self) {
  const Input *input = unseen_session_get_input(self->session);
  const char *path = unseen_session_get_saved_path(self->session);
  if (!input)
    return;
  g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup(input->source->name),
                  *marked =
                      g_strconcat(unseen_session_has_unsaved_work(self->session) ? "• " : "", name, NULL),
                  *title = g_strdup_printf("%s – Unseen", marked);
  if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), title) == 0)
    return;
  gtk_window_set_title(GTK_WINDOW(self), title);
  adw_view_switcher_title_set_subtitle(self->title, marked);
}

static void refresh(UnseenWindow *self) {
  if (self->is_refreshing || !self->session)
    return;
  self->is_refreshing = TRUE;
  refresh_page(self);
  refresh_progress(self);
  refresh_title(self);
  recovery_follow(self->recovery);
  self->is_refreshing = FALSE;
}

void window_fill_page(UnseenWindow *self) {
  UnseenPage *page = window_get_shown_page(self);
  if (page)
    unseen_page_fill(page);
}

void window_finish_typing(UnseenWindow *self) {
  if (self->pages[PAGE_DATA])
    unseen_data_page_finish_typing(UNSEEN_DATA_PAGE(self->pages[PAGE_DATA]));
}

static void on_page_switched(UnseenWindow *self) {
  const char *name = adw_view_stack_get_visible_child_name(self->stack);
  if (!self->session || !name)
    return;
  self->page = page_find(name);
  refresh(self);
  window_fill_page(self);
}

void window_show_page(UnseenWindow *self, PageId page) {
  adw_view_stack_set_visible_child_name(self->stack, page_kinds[page].name);
}

static gboolean build_one_part(gpointer data) {
  UnseenWindow *self = data;
  PageId page = self->pages[PAGE_FIT] ? PAGE_LIMIT : PAGE_FIT;
  if (unseen_sidebar_build_ahead(self->sidebar, self->session))
    return G_SOURCE_CONTINUE;
  /* Without data, the welcome may be in a page's place. */
  if (unseen_session_get_input(self->session) && !self->pages[page]) {
    window_get_page(self, page);
    return G_SOURCE_CONTINUE;
  }
  self->builder_idle = 0;
  return G_SOURCE_REMOVE;
}

/* A little at a time while nothing else happens, so that Open, Fit and Simulate do not stall to build it. */
static void build_ahead(UnseenWindow *self) {
  if (self->builder_idle == 0)
    self->builder_idle = g_idle_add_full(G_PRIORITY_LOW, build_one_part, self, NULL);
}

static gboolean on_first_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
  build_ahead(UNSEEN_WINDOW(widget));
  return G_SOURCE_REMOVE;
}

/* Shows the page and the figure that were on screen at the save. Only a study waits to be asked for. */
static void return_to_place(UnseenWindow *self, const SavedAnalysis *analysis) {
  PageId page = page_find(analysis->page);
  if (page == N_PAGES)
    return;
  if (page == PAGE_LIMIT)
    unseen_limit_page_simulate(UNSEEN_LIMIT_PAGE(window_get_page(self, page)), NULL);
  window_show_page(self, page);
  if (analysis->figure)
    g_action_group_activate_action(G_ACTION_GROUP(self), "figure", g_variant_new_string(analysis->figure));
}

static void on_opened(UnseenWindow *self, gboolean is_new, const SavedAnalysis *analysis) {
  const Input *input = unseen_session_get_input(self->session);
  const char *waiting = g_steal_pointer(&self->after_loading);
  gtk_widget_set_visible(self->error_banner, FALSE);
  if (is_new) {
    gtk_widget_set_visible(self->changed_banner, FALSE);
    window_watch_file(self);
  }
  if (is_new && self->pages[PAGE_LIMIT])
    unseen_limit_page_turn_to_data(UNSEEN_LIMIT_PAGE(self->pages[PAGE_LIMIT]));
  if (is_new || !input->dataset)
    window_show_page(self, PAGE_DATA);
  refresh(self);
  build_ahead(self);
  if (analysis && input->dataset)
    return_to_place(self, analysis);
  if (waiting && input->dataset)
    g_action_group_activate_action(G_ACTION_GROUP(self), waiting, NULL);
}

static void on_failed(UnseenWindow *self, const char *message) {
  self->after_loading = NULL;
  if (!self->question)
    window_stay(self);
  gtk_label_set_text(self->error_label, message);
  gtk_widget_set_visible(self->error_banner, TRUE);
}

static void on_told(UnseenWindow *self, const char *message) {
  g_autofree char *markup = g_markup_escape_text(message, -1);
  AdwToast *toast = adw_toast_new(markup);
  adw_toast_set_timeout(toast, 4);
  adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

static gboolean place_switcher(gpointer data) {
  UnseenWindow *self = data;
  self->switcher_idle = 0;
  gtk_widget_set_visible(self->switcher_bar, adw_view_switcher_title_get_title_visible(self->title));
  return G_SOURCE_REMOVE;
}

/* The header gives up its switcher in the middle of a layout, when no other widget may change size. */
static void on_title_squeezed(UnseenWindow *self) {
  if (self->session && self->switcher_idle == 0)
    self->switcher_idle = g_idle_add(place_switcher, self);
}

static void on_dismissed(GtkWidget *button) {
  gtk_widget_set_visible(gtk_widget_get_parent(button), FALSE);
}

static gboolean unseen_window_close_request(GtkWindow *window) {
  GSettings *preferences = unseen_session_get_preferences(UNSEEN_WINDOW(window)->session);
  int width, height;
  if (!window_may_close(UNSEEN_WINDOW(window)))
    return GDK_EVENT_STOP;
  gtk_window_get_default_size(window, &width, &height);
  g_settings_set_int(preferences, "window-width", width);
  g_settings_set_int(preferences, "window-height", height);
  g_settings_set_boolean(preferences, "window-maximized", gtk_window_is_maximized(window));
  unseen_session_cancel(UNSEEN_WINDOW(window)->session);
  return GTK_WINDOW_CLASS(unseen_window_parent_class)->close_request(window);
}

UnseenWindow *unseen_window_new(GtkApplication *application, GSettings *preferences) {
  UnseenWindow *self = g_object_new(UNSEEN_TYPE_WINDOW, "application", application, "default-width",
                                    g_settings_get_int(preferences, "window-width"), "default-height",
                                    g_settings_get_int(preferences, "window-height"), "maximized",
                                    g_settings_get_boolean(preferences, "window-maximized"), NULL);
  self->session = unseen_session_new(preferences);
  g_object_connect(self->session, "swapped-signal::changed", refresh, self, "swapped-signal::opened",
                   on_opened, self, "swapped-signal::failed", on_failed, self, "swapped-signal::told",
                   on_told, self, NULL);
  window_watch_saving(self);
  return self;
}

static void unseen_window_show(GtkWidget *widget) {
  /* Not sooner, so that no welcome is built for a window that opens on a file. */
  refresh(UNSEEN_WINDOW(widget));
  gtk_widget_add_tick_callback(widget, on_first_frame, NULL, NULL);
  GTK_WIDGET_CLASS(unseen_window_parent_class)->show(widget);
}

static void unseen_window_dispose(GObject *object) {
  UnseenWindow *self = UNSEEN_WINDOW(object);
  g_autoptr(UnseenSession) session = g_steal_pointer(&self->session);
  g_clear_pointer(&self->recovery, recovery_free);
  g_clear_pointer(&self->orphan, g_free);
  window_stay(self);
  if (session) {
    g_signal_handlers_disconnect_by_data(session, self);
    unseen_session_cancel(session);
  }
  g_clear_handle_id(&self->progress_timer, g_source_remove);
  g_clear_handle_id(&self->switcher_idle, g_source_remove);
  g_clear_handle_id(&self->builder_idle, g_source_remove);
  g_cancellable_cancel(self->clipboard_read);
  g_clear_object(&self->clipboard_read);
  g_clear_object(&self->monitor);
  window_drop_chooser(self);
  G_OBJECT_CLASS(unseen_window_parent_class)->dispose(object);
}

static void unseen_window_class_init(UnseenWindowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_window_dispose;
  GTK_WINDOW_CLASS(klass)->close_request = unseen_window_close_request;
  widget_class->show = unseen_window_show;
  g_type_ensure(UNSEEN_TYPE_SIDEBAR);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/window.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, stack);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, title);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, sidebar_pane);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, editor_slot);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, fit_button);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, simulate_button);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, export_button);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, recovery_banner);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, stale_banner);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, changed_banner);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, error_banner);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, status_bar);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, error_label);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, status_label);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, progress_bar);
  gtk_widget_class_bind_template_child(widget_class, UnseenWindow, switcher_bar);
  gtk_widget_class_bind_template_callback(widget_class, on_title_squeezed);
  gtk_widget_class_bind_template_callback(widget_class, on_page_switched);
  gtk_widget_class_bind_template_callback(widget_class, on_dismissed);
}

static void unseen_window_init(UnseenWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  window_drop_hidden_focus(GTK_WINDOW(self));
  self->clipboard_read = g_cancellable_new();
  window_add_actions(self);
  window_add_editing_actions(self);
  window_add_file_actions(self);
  window_add_saving_actions(self);
  window_add_export_actions(self);
}
