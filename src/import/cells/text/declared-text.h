/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A text whose form is described elsewhere. */
#pragma once

#include "import/cells/table-builder.h"

typedef struct {
  char separator, quote;
  guint header_lines; /* which are passed over */
  /* Adds a line's cells to the builder, which ends the row. */
  void (*add_row)(const Token *fields, guint n_fields, TableBuilder *builder, gpointer data);
  /* Whether no column but those of @skips takes this field. */
  gboolean (*can_skip)(guint field, const Skips *skips, gpointer data);
  gpointer data;
} DeclaredText;
