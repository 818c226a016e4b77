/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Changes to a made-up table, after which its true counts are still known. */
#pragma once

#include "made-table.h"

typedef struct {
  const char *name;
  void (*apply)(MadeTable *table);
  gboolean is_harmless;   /* a person would read the table as easily as before */
  gboolean keeps_samples; /* it is as plain as before which column names them */
} TableChange;

extern const TableChange table_changes[];
extern const guint n_table_changes;

/* matrix-changes.c: further ones, for matrices only. */
extern const TableChange matrix_changes[];
extern const guint n_matrix_changes;
