/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Exits at the first frame of Unseen's window, or with EMPTY_WINDOW of a bare libadwaita one. */
#include <adwaita.h>
#include <unistd.h>

#ifndef EMPTY_WINDOW
#include "app/application.h"
#include "startup.h"
#endif

static void on_painted(void) {
  _exit(0);
}

static void on_activate(GtkApplication *application) {
#ifdef EMPTY_WINDOW
  gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application, "content",
                                  adw_header_bar_new(), "default-width", 1120, "default-height", 800, NULL));
#endif
  g_signal_connect(gtk_widget_get_frame_clock(gtk_application_get_windows(application)->data), "after-paint",
                   on_painted, NULL);
}

int main(int argc, char **argv) {
#ifdef EMPTY_WINDOW
  g_autoptr(AdwApplication) application =
      adw_application_new("app.unseen.Empty", G_APPLICATION_DEFAULT_FLAGS);
#else
  startup_init();
  g_autoptr(UnseenApplication) application = unseen_application_new(G_APPLICATION_DEFAULT_FLAGS);
#endif
  g_signal_connect_after(application, "activate", G_CALLBACK(on_activate), NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
