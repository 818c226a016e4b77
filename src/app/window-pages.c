/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Building the pages, and finding the one on screen. */
#include "app/window-private.h"

static void on_panel_changed(UnseenWindow *self) {
  if (self->session)
    unseen_session_notify(self->session);
}

AdwBin *window_get_slot(UnseenWindow *self, PageId page) {
  return ADW_BIN(adw_view_stack_get_child_by_name(self->stack, page_kinds[page].name));
}

static void build_page(UnseenWindow *self, PageId page) {
  self->pages[page] = unseen_page_new(page_kinds[page].get_type(), self->session);
  adw_bin_set_child(window_get_slot(self, page), GTK_WIDGET(self->pages[page]));

  UnseenFigurePanel *panel = unseen_page_get_panel(self->pages[page]);
  if (panel)
    g_signal_connect_object(panel, "changed", G_CALLBACK(on_panel_changed), self, G_CONNECT_SWAPPED);
}

UnseenPage *window_get_page(UnseenWindow *self, PageId page) {
  if (!self->pages[page])
    build_page(self, page);

  return self->pages[page];
}

static gboolean shows_welcome(UnseenWindow *self) {
  return page_kinds[self->page].needs_data && !unseen_session_get_input(self->session);
}

UnseenPage *window_get_shown_page(UnseenWindow *self) {
  if (shows_welcome(self))
    return NULL;

  return window_get_page(self, self->page);
}

UnseenFigurePanel *unseen_window_get_panel(UnseenWindow *self) {
  g_return_val_if_fail(UNSEEN_IS_WINDOW(self), NULL);

  UnseenPage *page = window_get_shown_page(self);

  return page ? unseen_page_get_panel(page) : NULL;
}

void window_show_page(UnseenWindow *self, PageId page) {
  adw_view_stack_set_visible_child_name(self->stack, page_kinds[page].name);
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

static gboolean build_one_part(gpointer data) {
  UnseenWindow *self = data;

  if (unseen_sidebar_build_ahead(self->sidebar, self->session))
    return G_SOURCE_CONTINUE;

  /* Without data, the welcome may be in a page's place. */
  PageId page = self->pages[PAGE_FIT] ? PAGE_LIMIT : PAGE_FIT;
  if (unseen_session_get_input(self->session) && !self->pages[page]) {
    build_page(self, page);
    return G_SOURCE_CONTINUE;
  }

  self->builder_idle = 0;

  return G_SOURCE_REMOVE;
}

void window_build_ahead(UnseenWindow *self) {
  if (self->builder_idle == 0)
    self->builder_idle = g_idle_add_full(G_PRIORITY_LOW, build_one_part, self, NULL);
}
