/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Picks samples by their names, as in "North_*,extra". */
#pragma once

#include "data/dataset.h"

#define SAMPLES_ERROR (samples_error_quark())
GQuark samples_error_quark(void);

typedef enum {
  SAMPLES_ERROR_UNKNOWN,       /* a name or a pattern fits no sample */
  SAMPLES_ERROR_IN_TWO_GROUPS, /* a sample fits the patterns of two groups */
  SAMPLES_ERROR_NO_ATTRIBUTE,  /* they have none of that name, or it cannot serve */
} SamplesError;

/* One flag a sample, set for those that @list names, but never for the pooled one. @list is as in
 * name-pattern.h. Fails on a pattern that fits no sample. */
guint8 *samples_select(const Dataset *dataset, const char *list, GError **error);
/* Sets @error to say which samples there are in place of @name, and returns FALSE. */
gboolean samples_refuse_name(const Dataset *dataset, const char *name, GError **error);
