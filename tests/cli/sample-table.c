/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/suites.h"

void add_sample_table_tests(void) {
}
