/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the first lines of a text would fall into, under one separator. */
#pragma once

#include "import/cells/cell-value.h"

typedef struct {
  const char *start;
  const char *end;

  /* Numbers of fields. */
  guint fields;
  guint numbers;
  guint leading_numbers;  /* before the first text; gaps count too */
  guint trailing_numbers; /* after the last text; gaps count too */
  guint quoted;

  gboolean starts_binomial; /* as "Quercus robur" does */
} LineShape;

/* An array of LineShape, without comments and empty lines. *@end is '\n'. */
GArray *line_shapes_sample(char separator, const char *text, const char *end);
/* What a part of a line would be as a cell. */
CellKind line_shape_kind_of(const char *text, gsize length);

static inline const LineShape *line_shape_at(const GArray *shapes, guint index) {
  return &g_array_index(shapes, LineShape, index);
}
