/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What --sample-column and --group-by list: columns, and the years or months of columns of dates. */
#pragma once

#include "import/reading/dates.h"
#include "import/reading/reading.h"

typedef enum {
  FIELD_WHOLE,
  FIELD_YEAR,
  FIELD_MONTH,
  N_FIELD_PARTS
} FieldPart;

typedef struct {
  guint column;
  FieldPart part;
} Field;

/* An array of Field, each once and in the order of @list, which may be NULL. Sets @unknown, unless it is
 * NULL, to the first item that names no field, if there is one. */
GArray *fields_parse(const Reading *reading, const char *list, char **unknown);
/* The user's, or else the column that was found to name the samples. None where the layout takes none. */
GArray *fields_of_samples(const Reading *reading);
/* Such a list, or NULL for none. */
char *fields_spell(const Reading *reading, const GArray *fields);
gboolean fields_contain(const GArray *fields, Field field);
/* An IsKnownFunc (selection.h), for one item of a list. */
gboolean fields_are_named_by(const char *item, gconstpointer reading);

/* That of its attribute, such as "date.year". No two fields have the same. */
char *field_name(const Reading *reading, Field field);
/* As an item of a list, but for the backslashes. */
char *field_reference(const Reading *reading, Field field);
char *field_part_name(const char *name, FieldPart part);
/* The year or the month in @token, as a count; blank if it is no date. */
Token field_part_of_date(const DateSurvey *dates, Token token, FieldPart part);

DateSurvey fields_survey_dates(const Reading *reading, guint column);
gboolean fields_hold_dates(const Reading *reading, guint column);
