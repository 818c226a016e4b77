/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Sets children side by side at their natural sizes, and starts a new line when the width runs out. */
#pragma once

#include <gtk/gtk.h>

#define UNSEEN_TYPE_WRAP_LAYOUT (unseen_wrap_layout_get_type())
G_DECLARE_FINAL_TYPE(UnseenWrapLayout, unseen_wrap_layout, UNSEEN, WRAP_LAYOUT, GtkLayoutManager)
