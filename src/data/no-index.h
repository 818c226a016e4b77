/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* In place of the index of a unit, a sample, a row or the like, when there is none. */
#define NO_INDEX G_MAXUINT
