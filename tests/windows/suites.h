/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

void add_clipboard_tests(void);
void add_lettering_tests(void);
void add_precision_tests(void);
