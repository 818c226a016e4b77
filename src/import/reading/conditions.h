/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The text of --where, taken apart. */
#pragma once

#include "import/reading/reading.h"

typedef struct {
  char *text;         /* such as "site=North,South" */
  char *heading;      /* "site" */
  const char *values; /* "North,South", or NULL when there is no "=" */
  guint column;       /* or NO_INDEX when the table has none of that name */
} Condition;

/* An array of Condition that owns their texts. It is empty without --where. */
GArray *conditions_parse(const Reading *reading);
/* Whether @value is among a condition's @values. Both must have been through words_fold_name(). */
gboolean conditions_list_has(const char *values, const char *value);
