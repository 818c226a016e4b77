/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/figure-file.h"

#include "config.h"
#include "export/png-writer.h"
#include "export/table-text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define POINTS_PER_INCH 72.0
#define POINTS_PER_MM (POINTS_PER_INCH / 25.4)
#define MOST_PIXELS 2e8
#define LONGEST_SIDE 32000

const char *const figure_format_names[] = {
    [FORMAT_PNG] = "png", [FORMAT_PDF] = "pdf",    [FORMAT_SVG] = "svg",
    [FORMAT_CSV] = "csv", [FORMAT_UNKNOWN] = NULL,
};

FigureFormat figure_format_of_path(const char *path) {
  g_return_val_if_fail(path != NULL, FORMAT_UNKNOWN);

  const char *dot = strrchr(path, '.');
  if (!dot)
    return FORMAT_UNKNOWN;

  for (FigureFormat format = 0; format < FORMAT_UNKNOWN; format++)
    if (g_ascii_strcasecmp(dot + 1, figure_format_names[format]) == 0)
      return format;

  return FORMAT_UNKNOWN;
}

/* In points. */
static Box page_of(const Figure *figure, FigureSize size) {
  Box page = {.width = size.width_mm * POINTS_PER_MM};

  if (size.height_mm > 0)
    page.height = size.height_mm * POINTS_PER_MM;
  else
    page.height = ceil(figure_natural_height(figure, page.width));

  return page;
}

static void paint_on_white(const Figure *figure, cairo_surface_t *surface, Box page, double scale) {
  cairo_t *cr = cairo_create(surface);

  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);

  cairo_scale(cr, scale, scale);
  g_array_unref(figure_paint(figure, cr, page.width, page.height, FALSE));

  cairo_destroy(cr);
}

cairo_surface_t *figure_render_image(const Figure *figure, FigureSize size, GError **error) {
  g_return_val_if_fail(figure != NULL, NULL);

  Box page = page_of(figure, size);
  double scale = size.dpi / POINTS_PER_INCH;
  double width = round(page.width * scale);
  double height = round(page.height * scale);

  if (width * height > MOST_PIXELS || fmax(width, height) > LONGEST_SIDE) {
    g_set_error(
        error, G_IO_ERROR, G_IO_ERROR_FAILED,
        _("An image of %s × %s pixels is too large. Lower the size or the resolution, or export a PDF."),
        number_whole(width).text, number_whole(height).text);
    return NULL;
  }

  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
  paint_on_white(figure, image, page, scale);

  return image;
}

static cairo_status_t write_bytes(void *stream, const unsigned char *data, unsigned int length) {
  gsize written = fwrite(data, 1, length, stream);

  return written == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

cairo_surface_t *pdf_surface_new(FILE *stream, double width, double height, const char *title) {
  g_return_val_if_fail(stream != NULL, NULL);

  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(write_bytes, stream, width, height);

  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Unseen " UNSEEN_VERSION);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
  if (title)
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);

  return surface;
}

static cairo_surface_t *svg_surface_new(FILE *stream, double width, double height) {
  cairo_surface_t *surface = cairo_svg_surface_create_for_stream(write_bytes, stream, width, height);

  cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);

  return surface;
}

cairo_status_t drawing_finish(cairo_surface_t *surface) {
  cairo_surface_finish(surface);

  cairo_status_t status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);

  return status;
}

gboolean drawing_commit(OutputFile *file, cairo_status_t status, Progress *progress, GError **error) {
  g_return_val_if_fail(file != NULL, FALSE);

  /* A failed write is left to the commit, which can name its cause. */
  if (status != CAIRO_STATUS_SUCCESS && !ferror(file->stream)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("The figure could not be drawn: %s."),
                cairo_status_to_string(status));
    return FALSE;
  }

  if (!progress_check(progress, error))
    return FALSE;

  return output_file_commit(file, error);
}

static gboolean save_png(const Figure *figure, OutputFile *file, FigureSize size, Progress *progress,
                         GError **error) {
  cairo_surface_t *image = figure_render_image(figure, size, error);
  if (!image)
    return FALSE;

  cairo_status_t status = image_write_png(image, size.dpi, file->stream);
  cairo_surface_destroy(image);

  return drawing_commit(file, status, progress, error);
}

static gboolean save_vector(const Figure *figure, OutputFile *file, FigureFormat format, FigureSize size,
                            Progress *progress, GError **error) {
  Box page = page_of(figure, size);
  cairo_surface_t *surface;

  if (format == FORMAT_PDF)
    surface = pdf_surface_new(file->stream, page.width, page.height, NULL);
  else
    surface = svg_surface_new(file->stream, page.width, page.height);

  paint_on_white(figure, surface, page, 1);
  cairo_status_t status = drawing_finish(surface);

  return drawing_commit(file, status, progress, error);
}

static gboolean save_numbers(const Figure *figure, const char *path, Progress *progress, GError **error) {
  if (!progress_check(progress, error))
    return FALSE;

  if (figure->exports_as_shown)
    return table_save_shown_csv(figure->numbers, path, error);

  return table_save_csv(figure->numbers, path, error);
}

gboolean figure_save_as(const Figure *figure, const char *path, FigureFormat format, FigureSize size,
                        Progress *progress, GError **error) {
  g_return_val_if_fail(figure != NULL, FALSE);
  g_return_val_if_fail(path != NULL, FALSE);

  if (format == FORMAT_UNKNOWN) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                        _("The name of the file must end in .png, .pdf, .svg or .csv."));
    return FALSE;
  }

  if (format == FORMAT_CSV)
    return save_numbers(figure, path, progress, error);

  g_autoptr(OutputFile) file = output_file_open(path, error);
  if (!file)
    return FALSE;

  if (format == FORMAT_PNG)
    return save_png(figure, file, size, progress, error);

  return save_vector(figure, file, format, size, progress, error);
}

gboolean figure_save(const Figure *figure, const char *path, FigureSize size, Progress *progress,
                     GError **error) {
  return figure_save_as(figure, path, figure_format_of_path(path), size, progress, error);
}
