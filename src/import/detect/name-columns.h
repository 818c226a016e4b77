/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which columns name the species and the samples, and which single one holds the counts. */
#pragma once

#include "import/detect/survey.h"

/* All give NO_INDEX when no column fits. */
guint name_columns_species(const Survey *survey);
/* The names of a matrix's rows, whichever way round it is. */
guint name_columns_row_labels(const Survey *survey, guint preferred_kinds);
/* @by_content also accepts a column whose heading is not known. */
guint name_columns_sample(const Survey *survey, guint species, guint counts, gboolean by_content);
/* The one column whose heading says that it holds the counts, or the only one that could. */
guint name_columns_counts(const Survey *survey);
/* Whether @counts is headed as counts, or has only percentages and the like beside it. */
gboolean name_columns_is_list(const Survey *survey, guint counts);

/* Marks @species, with its genus column if it holds bare epithets, or else the user's choice. */
void name_columns_mark_species(Survey *survey, guint species);
/* These do nothing for NO_INDEX. */
void name_columns_mark_sample(Survey *survey, guint column);
void name_columns_mark_counts(Survey *survey, guint column);

/* Whether its heading or the names themselves say that @column holds species. */
gboolean name_columns_show_species(const Survey *survey, guint column);
/* Whether they or the user do. */
gboolean name_columns_surely_species(const Survey *survey, guint column);
/* The share of rows whose species stood on an earlier row. */
double name_columns_repeat_share(const Survey *survey, guint species);
/* Whether most rows repeat a species, beside numbers that are never zero. A matrix does neither. */
gboolean name_columns_list_observations(const Survey *survey, guint species);
