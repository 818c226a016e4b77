/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/effect-tables.h"
