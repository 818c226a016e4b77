/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/suites.h"

void add_effects_tests(void) {
}
