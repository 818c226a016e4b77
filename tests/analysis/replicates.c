/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/suites.h"

void add_replicate_tests(void) {
}
