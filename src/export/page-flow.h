/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Text, tables and figures set one under another on A4 pages. */
#pragma once

#include "plot/figure.h"

#include <stdio.h>

typedef enum {
  PROSE_BODY,
  PROSE_SMALL,
  PROSE_TITLE,
  PROSE_HEADING,
  PROSE_ANSWER,
  PROSE_WARNING
} Prose;

typedef struct {
  cairo_surface_t *surface;
  Canvas canvas;
  double y;
  guint page;
  char *footer;
  const char *heading; /* waits for what follows, so that it never ends a page */
} PageFlow;

void page_flow_begin(PageFlow *self, FILE *stream, const char *title, const char *footer);
cairo_status_t page_flow_end(PageFlow *self);

/* A heading must outlive the next call. */
void page_flow_text(PageFlow *self, Prose prose, const char *text);
void page_flow_table(PageFlow *self, const ResultTable *table, guint most_rows);
void page_flow_figure(PageFlow *self, const Figure *figure, const char *caption);
