/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A reading's ledger in words. */
#pragma once

#include "import/ledger/ledger.h"

/* Such as "Counted: 212 of 230 rows, and 38 of 41 columns of numbers." */
char *ledger_text_summary(const Ledger *ledger);
/* A sentence for each reason, such as "12 rows were left out: the label names a total." None if nothing was.
 */
GStrv ledger_text_reasons(const Ledger *ledger);
/* Both, as one paragraph. */
char *ledger_text(const Ledger *ledger);
