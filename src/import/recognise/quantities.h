/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Darwin Core's organismQuantity, which is a count only when its organismQuantityType says so. */
#pragma once

#include "import/reading/reading.h"

typedef struct {
  Reading *reading;
  guint column, type_column;        /* either may be NO_INDEX */
  guint n_measured, first_measured; /* records in a unit that is not accepted */
  guint n_unstated;                 /* records with no unit */
  Token accepted;                   /* the last unit that was */
} Quantities;

void quantities_init(Quantities *self, Reading *reading);
/* Call it for each row that relies on its quantity. If that measures something else, sets @count to 1, or to
 * 0 for none of it, and returns TRUE. */
gboolean quantities_replace(Quantities *self, guint row, gint64 *count);
void quantities_warn(const Quantities *self);
