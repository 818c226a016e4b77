/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Dates, as people and programs spell them. A column is taken as a whole, since only some of its dates may
 * show whether the day or the month comes first. */
#pragma once

#include "import/cells/cell-table.h"
#include "import/reading/reading-options.h"

/* What the cells of one column have shown so far. */
typedef struct {
  const CellTable *table;
  gboolean is_headed_as_time; /* so "6.10.21" and 20211006 are dates, and no codes */
  gboolean is_headed_as_date; /* so 44475 is one too */
  const char *chosen_order;   /* the user's, or NULL */

  Token last;
  guint n_dates;
  guint n_others;
  gboolean needs_order; /* some are spelt as in 03/04/2021 */
  guint n_day_first;    /* those that can be read in only this way */
  guint n_month_first;
  const char *doubtful; /* the first that gives two dates, or NULL */
} DateSurvey;

/* @table and @options must outlive the survey. */
DateSurvey date_survey_new(const CellTable *table, const char *heading, const ReadingOptions *options);
/* Returns FALSE once further cells can change nothing. */
gboolean date_survey_add(DateSurvey *self, Token token);

gboolean date_survey_found_dates(const DateSurvey *self);
/* Returns whether @token is a date, in the order that the survey found. */
gboolean date_survey_read(const DateSurvey *self, Token token, GDate *date);
/* Warns if nothing says whether the day or the month comes first. @name is that of the column. */
void date_survey_warn(const DateSurvey *self, const char *name, GPtrArray *notices);
