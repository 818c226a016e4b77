/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Drives a real window from inside its process. */
#pragma once

#include "app/window.h"

typedef struct {
  UnseenWindow *window;
  UnseenSession *session;
  GSettings *preferences;
  char *folder; /* empty, and removed afterwards */
} Driver;

/* Call before the first driver. */
void driver_init_application(void);
void driver_start(Driver *self, gconstpointer unused);
/* Closes the window, discarding unsaved work, and checks that it and its session are finalised. */
void driver_stop(Driver *self, gconstpointer unused);
/* Another window with the same preferences. */
void driver_restart(Driver *self);

/* @format and what follows make the parameter, as g_variant_new() does; NULL for none. */
void driver_act(Driver *self, const char *action, const char *format, ...);
/* The same, then waits until no task is left and the window has been drawn. */
#define driver_do(self, ...) (driver_act(self, __VA_ARGS__), driver_settle(self))
void driver_settle(Driver *self);
/* Runs the main loop for a moment. */
void driver_spin(void);
#define driver_await(condition)                                                                              \
  for (gint64 deadline = g_get_monotonic_time() + G_TIME_SPAN_MINUTE; !(condition); driver_spin())           \
  g_assert_cmpint(g_get_monotonic_time(), <, deadline)

/* In the driver's folder; valid for good. */
const char *driver_path(Driver *self, const char *name);
const char *driver_write(Driver *self, const char *name, const char *contents);
char *driver_read(Driver *self, const char *name);
char *driver_read_clipboard(Driver *self);

/* Every widget that is on screen. */
GPtrArray *driver_list_widgets(GtkWidget *root);
/* The dialog that is open, or else the window. The next two look there. */
GtkWidget *driver_top_window(Driver *self);
/* The first label on screen that contains @text, or NULL. */
GtkWidget *driver_find_label(Driver *self, const char *text);
/* The field or the button beside or around that label. */
GtkWidget *driver_find_control(Driver *self, const char *text, GType type);
/* Gives @response if a question is being asked, and returns whether one was. */
gboolean driver_answer(Driver *self, const char *response);
