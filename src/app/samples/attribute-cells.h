/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples of an input and their attributes, as the cells of a grid: a sample a row. */
#pragma once

#include "app/widgets/grid.h"
#include "import/input.h"

typedef struct {
  Input *input;
  const Dataset *dataset; /* the input's, before any pooling */
  GPtrArray *columns;     /* of Attribute, as in data/sample-table.h */
  GPtrArray *captions;    /* of each: its kind and its origin */
} AttributeCells;

/* Keeps a reference to @input, which must have samples. */
AttributeCells *attribute_cells_new(Input *input);
void attribute_cells_free(AttributeCells *self);
/* It borrows @self. */
GridModel attribute_cells_model(AttributeCells *self);

gboolean attribute_cells_can_show(const Input *input);
guint attribute_cells_n_rows(const AttributeCells *self);
const char *attribute_cells_sample(const AttributeCells *self, guint row);
/* "" for no value. */
const char *attribute_cells_text(const AttributeCells *self, guint row, guint column);
/* NO_INDEX when there is none of that name. */
guint attribute_cells_find_column(const AttributeCells *self, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(AttributeCells, attribute_cells_free)
