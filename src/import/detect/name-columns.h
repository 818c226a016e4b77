/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gives the columns of names and of counts their roles, with the reason. */
#pragma once

#include "import/detect/survey.h"

/* The names of a matrix's rows, whichever way round it is; or NO_INDEX. */
guint name_columns_row_labels(const Survey *survey, guint preferred_kinds);

/* Marks @species, with its genus column if it holds bare epithets, or else the user's choice. */
void name_columns_mark_species(Survey *survey, guint species);
/* These do nothing for NO_INDEX. */
void name_columns_mark_sample(Survey *survey, guint column);
void name_columns_mark_counts(Survey *survey, guint column);
/* All three, and the rows that are totals or say that a species was absent. Only @species must be a column.
 */
void name_columns_mark_list(Survey *survey, guint species, guint counts, guint sample);
