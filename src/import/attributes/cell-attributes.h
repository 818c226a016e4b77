/* SPDX-License-Identifier: GPL-3.0-or-later */

/* From cells to attributes: reads their numbers by the table's decimal mark, and their dates. */
#pragma once

#include "data/attribute.h"
#include "import/reading/dates.h"

/* A cell for each unit. */
typedef struct {
  const CellTable *table;
  const char *name;
  AttributeOrigin origin;
  const Token *tokens;
  guint n_tokens;

  const DateSurvey *dates; /* of the whole column that they come from, or NULL to survey these alone */
} CellSeries;

/* A unit whose cell is blank, NA or the like has no value. */
Attribute *cell_attribute_new(const CellSeries *series, const ReadingOptions *options);
/* Appends that attribute, unless no unit has a value; and after a date, its year and its month. @notices,
 * which may be NULL, gets a warning if the day and the month could be the other way round. */
void cell_attributes_add(GPtrArray *attributes, const CellSeries *series, const ReadingOptions *options,
                         GPtrArray *notices);

/* Gives each blank the cell before it, as a merged cell is stored in only the first of its places. */
void cell_attributes_fill_gaps(Token *tokens, guint n_tokens);
