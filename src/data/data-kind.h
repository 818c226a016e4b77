/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the counts of a dataset count. */
#pragma once

typedef enum {
  DATA_ABUNDANCE, /* individuals */
  DATA_INCIDENCE, /* the sampling units in which a species is present */
} DataKind;
