/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What every fuzz target does with a file. */
#pragma once

#include <glib.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Reads @bytes unaided, with each choice that a notice offers, and with choices drawn from the bytes. Aborts
 * when a result breaks a promise of input.h. */
void exercise(GBytes *bytes);
