/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A grid whose cells can be typed over, as in a spreadsheet. A subclass says what they hold. */
#pragma once

#include "app/widgets/grid.h"

#define UNSEEN_TYPE_SHEET (unseen_sheet_get_type())
G_DECLARE_DERIVABLE_TYPE(UnseenSheet, unseen_sheet, UNSEEN, SHEET, AdwBin)

struct _UnseenSheetClass {
  AdwBinClass parent;

  /* A cell is about to be typed in. Returns its text, for the caller to free, or NULL to forbid it. */
  char *(*begin_typing)(UnseenSheet *self, int row, int column);
  /* What was typed in that cell, which may since have moved. */
  void (*keep_text)(UnseenSheet *self, const char *text);
  /* After a click on a heading, a right click or the Menu key. May be NULL. */
  void (*open_menu)(UnseenSheet *self, int row, int column);
};

UnseenGrid *unseen_sheet_get_grid(UnseenSheet *self);

gboolean unseen_sheet_is_typing(UnseenSheet *self);
/* In the cell under the cursor. */
void unseen_sheet_start_typing(UnseenSheet *self);
/* These keep or drop what is being typed in a cell, if anything. */
void unseen_sheet_finish_typing(UnseenSheet *self);
void unseen_sheet_cancel_typing(UnseenSheet *self);
/* The cursor's cell is now in another row, and what is being typed goes with it. */
void unseen_sheet_follow_cell(UnseenSheet *self, int row, int column);

/* Takes the floating @popover, and shows it at a cell in place of any other. */
void unseen_sheet_pop_up(UnseenSheet *self, GtkWidget *popover, int row, int column);
void unseen_sheet_pop_down(UnseenSheet *self);
