/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One control of the sidebar, kept in step with the session. */
#pragma once

#include "app/sidebar/controls.h"

#include <adwaita.h>

#define UNSEEN_TYPE_CONTROL_ROW (unseen_control_row_get_type())
G_DECLARE_FINAL_TYPE(UnseenControlRow, unseen_control_row, UNSEEN, CONTROL_ROW, AdwActionRow)

/* Copies @control, and keeps a reference to @session. Returns a floating row. */
UnseenControlRow *unseen_control_row_new(const Control *control, UnseenSession *session);

/* Shows the row with the session's value, but hides a choice that has nothing to choose from. */
void unseen_control_row_refresh(UnseenControlRow *self);
