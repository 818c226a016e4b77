/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "steps.h"

void add_sample_table_tests(void) {
}
