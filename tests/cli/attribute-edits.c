/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/suites.h"

void add_attribute_edit_tests(void) {
}
