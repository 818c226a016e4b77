/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Darwin Core's organismQuantity, which is a count only when its organismQuantityType says so. */
#pragma once

#include "import/reading/reading.h"

typedef struct {
  Reading *reading;
  guint column;      /* or NO_INDEX */
  guint type_column; /* or NO_INDEX */

  guint n_measured;     /* records in a unit that is not accepted */
  guint first_measured; /* the row of the first of them */
  guint n_unstated;     /* records with no unit */
  Token last_accepted;  /* a unit, which the next row is likely to have too */
} Quantities;

void quantities_init(Quantities *self, Reading *reading);

/* Call it for each row that relies on its quantity. If that measures something else, sets @count to 1, or to
 * 0 for none of it, and returns TRUE. */
gboolean quantities_replace(Quantities *self, guint row, gint64 *count);

/* Call it after the last row. */
void quantities_warn(const Quantities *self);
