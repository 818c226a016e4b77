/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The answer that a click in the table means. */
#pragma once

#include "import/reading/answers.h"

/* As in a spreadsheet. */
typedef enum {
  PICK_ONLY,   /* a click */
  PICK_TOGGLE, /* with Ctrl: adds the column, or takes it out */
  PICK_RANGE   /* with Shift: adds the columns from the nearest one that is chosen */
} PickKind;

typedef struct {
  guint row;    /* NO_INDEX for the top of a column */
  guint column; /* NO_INDEX for the start of a row */
  PickKind kind;
} Pick;

/* These start from the present answers, as answer_init_present() finds them. */

/* The question that @pick answers while @asked is: a heading that is added or taken out changes the counts.
 */
Question answer_question_of_pick(const Reading *reading, const ReadingOptions *options, Question asked,
                                 Pick pick);
/* Returns FALSE, with @self zeroed, for a pick that is no answer to @question. */
gboolean answer_init_picked(Answer *self, const Reading *reading, const ReadingOptions *options,
                            Question question, Pick pick);
/* The headings; those of the first row, if no header was found. */
void answer_init_headings(Answer *self, const Reading *reading);
/* For the counts: every column of whole numbers that names nothing and is no total. */
void answer_init_all_counts(Answer *self, const Reading *reading, const ReadingOptions *options);

/* Whether @place can answer @question, given the answers before it. */
gboolean answer_can_be(const Reading *reading, const ReadingOptions *options, Question question, Place place);
/* Whether the cell that stopped @reading could name a species, so that its column may hold no counts at all.
 */
gboolean answer_bad_cell_is_name(const Reading *reading);
