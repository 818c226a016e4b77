/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Of sheets or files that are read together, chooses the one whose cells are shown, and whether it counts. It
 * runs the actions win.part and win.count-part. */
#pragma once

#include "import/input.h"

#include <adwaita.h>

#define UNSEEN_TYPE_PART_CHOOSER (unseen_part_chooser_get_type())
G_DECLARE_FINAL_TYPE(UnseenPartChooser, unseen_part_chooser, UNSEEN, PART_CHOOSER, GtkBox)

/* Keeps a reference to @input, which must have parts. */
void unseen_part_chooser_show(UnseenPartChooser *self, Input *input, guint index);
