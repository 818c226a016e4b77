/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The table as read. Typing corrects a cell, and a heading or a right click opens the menu of roles. */
#pragma once

#include "app/pages/sheet.h"
#include "import/input.h"
#include "import/reading/answers.h"

#define UNSEEN_TYPE_DATA_SHEET (unseen_data_sheet_get_type())
G_DECLARE_FINAL_TYPE(UnseenDataSheet, unseen_data_sheet, UNSEEN, DATA_SHEET, UnseenSheet)

/* Keeps a reference to @input. */
void unseen_data_sheet_show(UnseenDataSheet *self, Input *input);
/* Highlights the present answer, and lets a click give another. N_QUESTIONS ends that. */
void unseen_data_sheet_ask(UnseenDataSheet *self, Question question);
