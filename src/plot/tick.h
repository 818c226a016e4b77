/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A labelled place on an axis. */
#pragma once

#include "base/number-text.h"

typedef struct {
  double value;
  NumberText label;
} Tick;
