/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The controls of the reading options: when each applies, and what it lists. */
#pragma once

#include "app/sidebar/controls.h"

/* In the order of the sidebar. */
extern const Control reading_controls[];
extern const guint n_reading_controls;
