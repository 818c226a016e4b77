/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A figure on white, as PNG, PDF or SVG, or its numbers as CSV. */
#pragma once

#include "base/output-file.h"
#include "base/progress.h"
#include "plot/figure.h"

#include <stdio.h>

typedef enum {
  FORMAT_PNG,
  FORMAT_PDF,
  FORMAT_SVG,
  FORMAT_CSV,
  FORMAT_UNKNOWN
} FigureFormat;

/* The extension of each, and then NULL. */
extern const char *const figure_format_names[];

#define ONE_COLUMN_MM 85.0
#define TWO_COLUMNS_MM 175.0

enum {
  MIN_FIGURE_MM = 40,
  MAX_FIGURE_MM = 1000,
  MIN_DPI = 36,
  MAX_DPI = 2400,
  DEFAULT_DPI = 300
};

typedef struct {
  double width_mm;
  double height_mm; /* 0 for the figure's own proportions */
  double dpi;
} FigureSize;

FigureFormat figure_format_of_path(const char *path);

/* An RGB image. */
cairo_surface_t *figure_render_image(const Figure *figure, FigureSize size, GError **error);

/* In the format of the path's extension. */
gboolean figure_save(const Figure *figure, const char *path, FigureSize size, Progress *progress,
                     GError **error);

/* Whatever the path is called. */
gboolean figure_save_as(const Figure *figure, const char *path, FigureFormat format, FigureSize size,
                        Progress *progress, GError **error);

/* With no date in it, so that the same figure gives the same bytes. */
cairo_surface_t *pdf_surface_new(FILE *stream, double width, double height, const char *title);

/* Writes out a PDF or SVG surface, and destroys it. */
cairo_status_t drawing_finish(cairo_surface_t *surface);

/* Commits a file that Cairo drew with @status, unless that failed or the work was cancelled. */
gboolean drawing_commit(OutputFile *file, cairo_status_t status, Progress *progress, GError **error);
