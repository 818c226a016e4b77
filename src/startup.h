/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What both programs do before any thread starts. */
#pragma once

void startup_init(void);
