/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The sample table: a sample a row, and an attribute a column. Values can be typed or pasted, and a heading
 * opens its attribute's editor. */
#pragma once

#include "app/pages/sheet.h"
#include "app/session.h"

#define UNSEEN_TYPE_ATTRIBUTE_SHEET (unseen_attribute_sheet_get_type())
G_DECLARE_FINAL_TYPE(UnseenAttributeSheet, unseen_attribute_sheet, UNSEEN, ATTRIBUTE_SHEET, UnseenSheet)

/* Shows the session's input, which must have samples. Keeps a reference to @session. */
void unseen_attribute_sheet_refresh(UnseenAttributeSheet *self, UnseenSession *session);
/* Whether the samples that it shows have no attribute. */
gboolean unseen_attribute_sheet_is_empty(UnseenAttributeSheet *self);
