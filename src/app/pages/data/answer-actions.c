/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/answer-actions.h"

const char *const question_names[N_QUESTIONS] = {"species", "counts", "samples"};
const char *const pick_kind_names[PICK_RANGE + 1] = {"only", "toggle", "range"};

const PlainAnswer plain_answers[N_PLAIN_ANSWERS] = {
    {QUESTION_SPECIES, PLACE_HEADINGS, "headings"},   {QUESTION_SPECIES, PLACE_NONE, "none"},
    {QUESTION_SPECIES, PLACE_CLASSES, "frequencies"},

    {QUESTION_COUNTS, PLACE_COLUMNS, "all"},          {QUESTION_COUNTS, PLACE_NONE, "none"},

    {QUESTION_SAMPLES, PLACE_HEADINGS, "headings"},   {QUESTION_SAMPLES, PLACE_NONE, "none"},
};

Question question_find(const char *name) {
  Question question = 0;

  while (question < N_QUESTIONS && !g_str_equal(question_names[question], name))
    question++;

  return question;
}

static const PlainAnswer *find_plain_answer(Question question, const char *name) {
  for (guint i = 0; i < N_PLAIN_ANSWERS; i++) {
    if (plain_answers[i].question == question && g_str_equal(plain_answers[i].name, name))
      return &plain_answers[i];
  }

  return NULL;
}

gboolean answer_action_plain(UnseenSession *session, Question question, const char *name) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), FALSE);
  g_return_val_if_fail(name != NULL, FALSE);

  const Reading *reading = &unseen_session_get_part(session)->reading;
  g_auto(ReadingOptions) options = {0};
  unseen_session_copy_part_options(session, &options);

  const PlainAnswer *plain = find_plain_answer(question, name);
  if (!plain || !answer_can_be(reading, &options, question, plain->place))
    return FALSE;

  g_auto(Answer) answer = {0};
  if (plain->place == PLACE_HEADINGS)
    answer_init_headings(&answer, reading);
  else if (plain->place == PLACE_COLUMNS)
    answer_init_all_counts(&answer, reading, &options);
  else
    answer_init(&answer, reading, plain->place);

  answer_apply(&answer, question, reading, &options);
  unseen_session_reread_part(session, &options);

  return TRUE;
}

gboolean answer_action_pick(UnseenSession *session, Question question, int row, int column,
                            const char *kind) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), FALSE);
  g_return_val_if_fail(kind != NULL, FALSE);

  if (question == N_QUESTIONS)
    return FALSE;

  Pick pick = {.row = row < 0 ? NO_INDEX : (guint)row, .column = column < 0 ? NO_INDEX : (guint)column};
  for (guint i = 0; i < G_N_ELEMENTS(pick_kind_names); i++) {
    if (g_str_equal(pick_kind_names[i], kind))
      pick.kind = i;
  }

  const Reading *reading = &unseen_session_get_part(session)->reading;
  g_auto(ReadingOptions) options = {0};
  unseen_session_copy_part_options(session, &options);
  Question answered = answer_question_of_pick(reading, &options, question, pick);

  g_auto(Answer) answer = {0};
  if (!answer_init_picked(&answer, reading, &options, answered, pick))
    return FALSE;

  answer_apply(&answer, answered, reading, &options);
  unseen_session_reread_part(session, &options);

  return TRUE;
}
