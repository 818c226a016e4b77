/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A drop-down with its label. The open list gives each option a detail too.
 *
 * Signal: "picked" (const char *value), only for a choice of the user's. The owner then changes its state and
 * shows the options again. */
#pragma once

#include <gtk/gtk.h>

/* An array that owns its options. */
GPtrArray *picker_options_new(void);
/* Copies the texts. @value and @detail may be NULL. */
void picker_options_add(GPtrArray *options, const char *value, const char *title, const char *detail);
gboolean picker_options_have(const GPtrArray *options, const char *value);

#define UNSEEN_TYPE_OPTION_PICKER (unseen_option_picker_get_type())
G_DECLARE_FINAL_TYPE(UnseenOptionPicker, unseen_option_picker, UNSEEN, OPTION_PICKER, GtkBox)

/* @label may be NULL. @name is for screen readers, and @help is the tooltip. Returns a floating widget. */
UnseenOptionPicker *unseen_option_picker_new(const char *label, const char *name, const char *help);
/* Keeps a reference to @options, and selects the one that has @value, or else the first. */
void unseen_option_picker_show(UnseenOptionPicker *self, GPtrArray *options, const char *value);
