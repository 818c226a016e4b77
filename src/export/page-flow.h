/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Text, tables and figures set one under another on A4 pages. */
#pragma once

#include "plot/figure.h"

#include <stdio.h>

/* In points. */
#define PAGE_WIDTH 595.28
#define PAGE_HEIGHT 841.89
#define PAGE_MARGIN 54.0
#define PAGE_TEXT_WIDTH (PAGE_WIDTH - 2 * PAGE_MARGIN)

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
  double y; /* where the next thing goes */
  guint page;
  char *footer;
  const char *heading; /* waits for what follows, so that it never ends a page */
} PageFlow;

void page_flow_begin(PageFlow *self, FILE *stream, const char *title, const char *footer);
cairo_status_t page_flow_end(PageFlow *self);

/* A heading must outlive the next call. */
void page_flow_text(PageFlow *self, Prose prose, const char *text);
void page_flow_figure(PageFlow *self, const Figure *figure, const char *caption);

/* For what paints on the canvas by itself, as a table does. */

/* Starts a new page unless @height fits on this one, and sets a heading that waits. */
void page_flow_make_room(PageFlow *self, double height);
gboolean page_flow_is_at_top(const PageFlow *self);
void page_flow_fill(PageFlow *self, Ink ink, Box box);
