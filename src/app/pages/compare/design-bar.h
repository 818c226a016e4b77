/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The head of the Compare page: what to compare by, what was repeated, and which of the two views to see.
 *
 * Signal: "samples-chosen", when the user picks the samples themselves, which may change no setting. */
#pragma once

#include "app/session.h"

#include <gtk/gtk.h>

/* What the page knows besides the session. */
typedef struct {
  GPtrArray *choices;   /* as in design_choices_list() */
  const Design *design; /* NULL when the settings give none */
  gboolean is_undecided;
  gboolean shows_each_sample;
} DesignBarState;

#define UNSEEN_TYPE_DESIGN_BAR (unseen_design_bar_get_type())
G_DECLARE_FINAL_TYPE(UnseenDesignBar, unseen_design_bar, UNSEEN, DESIGN_BAR, GtkBox)

/* Keeps a reference to @session. Returns a floating widget. */
UnseenDesignBar *unseen_design_bar_new(UnseenSession *session);
void unseen_design_bar_refresh(UnseenDesignBar *self, const DesignBarState *state);
