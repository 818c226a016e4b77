/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Birders who go out together share a checklist, and eBird's basic dataset has a copy for each of them. */
#pragma once

#include "import/reading/reading.h"

#define EBIRD_CHECKLIST "SAMPLING EVENT IDENTIFIER|checklist_id"

/* Makes the copies one sample. They may differ, so each species is taken from the copy with the lowest
 * identifier that lists it, as eBird's R package auk does. */
void ebird_merge_shared_checklists(Reading *reading);
