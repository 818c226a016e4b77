/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The popover of one attribute: it cuts a number into bands, makes a code a category, and orders levels. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_ATTRIBUTE_EDITOR (unseen_attribute_editor_get_type())
G_DECLARE_FINAL_TYPE(UnseenAttributeEditor, unseen_attribute_editor, UNSEEN, ATTRIBUTE_EDITOR, GtkPopover)

/* Keeps a reference to both. @column is one of the sample table. Returns a floating popover. */
GtkWidget *unseen_attribute_editor_new(UnseenSession *session, Attribute *column);
