/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where are the species, the counts and the samples? A reading answers these three questions, and the user's
 * own answer to one of them becomes reading options. */
#pragma once

#include "import/reading/reading.h"

/* In the order in which they are asked. */
typedef enum {
  QUESTION_SPECIES,
  QUESTION_COUNTS,
  QUESTION_SAMPLES, /* a frequency table has none, and is asked for its abundances instead */
  N_QUESTIONS
} Question;

typedef enum {
  PLACE_UNKNOWN,  /* for the importer to find */
  PLACE_COLUMNS,  /* in the cells of some columns */
  PLACE_HEADINGS, /* of the counts. Samples may have columns as well, within whose values they lie. */
  PLACE_NONE,     /* the species have no names, each row is one individual, or no column names samples */
  PLACE_CLASSES   /* of the species: a frequency table only says how many there are */
} Place;

typedef struct {
  Place place;
  guint8 *columns; /* a flag for each of the table's */
  guint header;    /* for PLACE_HEADINGS: a row that is to become the header, or NO_INDEX */
} Answer;

/* With no column. */
void answer_init(Answer *self, const Reading *reading, Place place);
/* What @options say, which may be ahead of the reading's own; or else what @reading has found. */
void answer_init_present(Answer *self, const Reading *reading, const ReadingOptions *options,
                         Question question);
void answer_clear(Answer *self);

guint answer_count_columns(const Answer *self, const Reading *reading);

/* Changes @options to say so. The present answers to earlier questions are kept as choices too. */
void answer_apply(const Answer *self, Question question, const Reading *reading, ReadingOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)
