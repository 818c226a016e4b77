/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What must hold of the offers and the ledger of any reading. */
#pragma once

#include "import/input.h"

/* The same source, read afresh with the choice that @notice offers. NULL if that gives no table. */
Input *open_with_offer(const Input *input, const Notice *notice);
/* Takes every offer: none is refused, and each gives what it says. And the ledger accounts for every row. */
void assert_sound_account(const Input *input);
