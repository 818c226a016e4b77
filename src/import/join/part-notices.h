/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the user is told of the parts. */
#pragma once

#include "import/join/input-part.h"

/* Adds to those of @whole the notices of the parts that are joined, or of the part that stops it. Each names
 * its part, and many of one kind become one. */
void part_notices_gather(Input *whole);
/* Says which parts were joined, and why the others were not. */
void part_notices_tell_uses(Input *whole);
/* Offers to go on without the parts that stop @whole. */
void part_notices_offer_rest(Input *whole);
