/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the actions win.ask, win.answer and win.answer-at take, and what the last two do. */
#pragma once

#include "app/session.h"
#include "import/reading/answer-picks.h"

/* By Question and by PickKind. */
extern const char *const question_names[N_QUESTIONS];
extern const char *const pick_kind_names[PICK_RANGE + 1];

/* An answer that a button gives. */
typedef struct {
  Question question;
  Place place; /* PLACE_COLUMNS stands for all the columns of counts */
  const char *name;
} PlainAnswer;

enum {
  N_PLAIN_ANSWERS = 7
};

extern const PlainAnswer plain_answers[N_PLAIN_ANSWERS];

/* N_QUESTIONS when there is none. */
Question question_find(const char *name);

/* Each reads the table again, and returns FALSE for what is no answer. The session must have an input. */
gboolean answer_action_plain(UnseenSession *session, Question question, const char *name);
/* -1 is the row of the column headings, and the column of the row headings. */
gboolean answer_action_pick(UnseenSession *session, Question question, int row, int column, const char *kind);
