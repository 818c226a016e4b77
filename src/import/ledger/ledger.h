/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The account of a reading: how many rows and columns of numbers were counted, and why the others were not.
 */
#pragma once

#include "import/reading/roles.h"

typedef struct {
  const RoleRule *rule;
  guint64 count;
} LedgerEntry;

/* The counted and the left out make up the total. */
typedef struct {
  guint64 total;
  guint64 counted;
  GArray *left_out; /* of LedgerEntry, the largest first */
} LedgerSide;

typedef struct {
  LedgerSide rows;    /* all that are not empty, but for the header */
  LedgerSide columns; /* those of numbers, but for any that name the species or the samples */
} Ledger;

/* With nothing in it. */
Ledger *ledger_new(void);
/* Of a reading that has been tallied. */
Ledger *ledger_new_for_reading(const Reading *reading);
void ledger_free(Ledger *self);

/* For the sheets or files that are read together. */
void ledger_add(Ledger *self, const Ledger *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ledger, ledger_free)
