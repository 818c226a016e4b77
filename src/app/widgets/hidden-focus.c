/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/hidden-focus.h"

/* The window owns it. */
typedef struct {
  GtkWindow *window;
  GSignalGroup *signals; /* of the widget that has the focus */
  GWeakRef hidden;       /* the widget that had it last, if it lost it by being hidden */
} Watch;

static void watch_free(gpointer data) {
  Watch *self = data;

  g_object_unref(self->signals);
  g_weak_ref_clear(&self->hidden);
  g_free(self);
}

static void on_unmapped(Watch *self, GtkWidget *focus) {
  /* A popover that closes hands the focus back to its button. */
  if (gtk_widget_get_native(focus) != GTK_NATIVE(self->window))
    return;

  g_weak_ref_set(&self->hidden, focus);
  gtk_window_set_focus(self->window, NULL);
}

static void on_focus_taken(Watch *self, GtkWidget *focus) {
  g_autoptr(GtkWidget) hidden = g_weak_ref_get(&self->hidden);

  if (!hidden)
    return;

  /* GTK may park the focus on a scrolled window around the hidden widget, from where Tab would skip the
   * page. */
  gboolean is_parked = gtk_widget_is_ancestor(hidden, focus);
  if (!is_parked)
    g_weak_ref_set(&self->hidden, NULL);
}

/* A stack gives a page the focus that it last had, even if that widget has been hidden since. */
static void on_focus_changed(GtkWindow *window) {
  GtkWidget *focus = gtk_window_get_focus(window);

  if (focus && gtk_widget_get_mapped(GTK_WIDGET(window)) && !gtk_widget_is_visible(focus))
    gtk_window_set_focus(window, NULL);
}

/* The focus waits for a key, because a field or a label that got it unasked would select its text. */
static void on_move_focus(Watch *self, GtkDirectionType direction) {
  g_autoptr(GtkWidget) hidden = g_weak_ref_get(&self->hidden);

  for (GtkWidget *around = hidden; around && !GTK_IS_WINDOW(around); around = gtk_widget_get_parent(around)) {
    if (!gtk_widget_get_mapped(around))
      continue;

    gboolean took_focus = gtk_widget_child_focus(around, direction);
    if (took_focus) {
      g_signal_stop_emission_by_name(self->window, "move-focus");
      return;
    }
  }
}

void window_drop_hidden_focus(GtkWindow *window) {
  g_return_if_fail(GTK_IS_WINDOW(window));

  Watch *self = g_new0(Watch, 1);
  self->window = window;

  self->signals = g_signal_group_new(GTK_TYPE_WIDGET);
  g_signal_group_connect_swapped(self->signals, "unmap", G_CALLBACK(on_unmapped), self);
  g_signal_connect_swapped(self->signals, "bind", G_CALLBACK(on_focus_taken), self);

  g_signal_connect_swapped(window, "move-focus", G_CALLBACK(on_move_focus), self);
  g_object_bind_property(window, "focus-widget", self->signals, "target", G_BINDING_SYNC_CREATE);
  g_signal_connect_after(window, "notify::focus-widget", G_CALLBACK(on_focus_changed), NULL);
  g_object_set_data_full(G_OBJECT(window), "hidden-focus", self, watch_free);
}
