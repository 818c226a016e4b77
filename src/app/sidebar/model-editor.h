/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Chooses or edits the laboratory's model: by name, as a truncated geometric, as text, or weight by weight.
 */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_MODEL_EDITOR (unseen_model_editor_get_type())
G_DECLARE_FINAL_TYPE(UnseenModelEditor, unseen_model_editor, UNSEEN, MODEL_EDITOR, GtkBox)

/* Borrows @session, which must outlive the editor. */
void unseen_model_editor_refresh(UnseenModelEditor *self, UnseenSession *session);
