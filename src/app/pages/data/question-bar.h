/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Asks where the species, the counts or the samples are, and says what the present answer gives. Its buttons
 * run the actions win.ask and win.answer. */
#pragma once

#include "import/input.h"
#include "import/reading/answers.h"

#include <adwaita.h>

#define UNSEEN_TYPE_QUESTION_BAR (unseen_question_bar_get_type())
G_DECLARE_FINAL_TYPE(UnseenQuestionBar, unseen_question_bar, UNSEEN, QUESTION_BAR, AdwBin)

/* The question is about the table of @part, and the outcome is that of the whole @input. */
void unseen_question_bar_show(UnseenQuestionBar *self, const Input *input, const Input *part,
                              Question question);
