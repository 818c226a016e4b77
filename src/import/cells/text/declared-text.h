/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A text whose form is described elsewhere, as in a Darwin Core archive. */
#pragma once

#include "import/cells/table-builder.h"

typedef struct {
  char separator;
  char quote;         /* 0 when nothing is quoted */
  guint header_lines; /* which are passed over */

  /* Adds a line's cells to the builder. The caller ends the row. */
  void (*add_row)(const Token *fields, guint n_fields, TableBuilder *builder, gpointer data);
  /* Whether no column but those of @skips takes this field. */
  gboolean (*can_skip)(guint field, const Skips *skips, gpointer data);
  gpointer data;
} DeclaredText;
