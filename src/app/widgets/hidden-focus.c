#include "app/widgets/hidden-focus.h"

static void on_unmapped(GtkWindow *window, GtkWidget *focus) {
  /* A popover that closes hands the focus back to its button. */
  if (gtk_widget_get_native(focus) == GTK_NATIVE(window))
    gtk_window_set_focus(window, NULL);
}

void window_drop_hidden_focus(GtkWindow *window) {
  GSignalGroup *signals = g_signal_group_new(GTK_TYPE_WIDGET);
  g_signal_group_connect_swapped(signals, "unmap", G_CALLBACK(on_unmapped), window);
  g_object_bind_property(window, "focus-widget", signals, "target", G_BINDING_SYNC_CREATE);
  g_object_set_data_full(G_OBJECT(window), "hidden-focus", signals, g_object_unref);
}
