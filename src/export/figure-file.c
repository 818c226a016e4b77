/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/figure-file.h"

#include "base/output-file.h"
#include "config.h"
#include "export/table-text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

#define POINTS_PER_MM (72 / 25.4)
#define MOST_PIXELS 2e8
/* The signature and the IHDR chunk. */
enum {
  PNG_HEADER_BYTES = 33,
  LONGEST_SIDE = 32000
};

const char *const figure_format_names[] = {"png", "pdf", "svg", "csv", NULL};

typedef struct {
  FILE *stream;
  gsize written;
  double dpi;
} PngWriter;

FigureFormat figure_format_of_path(const char *path) {
  const char *dot = strrchr(path, '.');
  FigureFormat format = 0;
  while (format < FORMAT_UNKNOWN && (!dot || g_ascii_strcasecmp(dot + 1, figure_format_names[format]) != 0))
    format++;
  return format;
}

static Box page_of(const Figure *figure, FigureSize size) {
  double width = size.width_mm * POINTS_PER_MM;
  return (Box){0, 0, width,
               size.height_mm > 0 ? size.height_mm * POINTS_PER_MM
                                  : ceil(figure_natural_height(figure, width))};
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
  Box page = page_of(figure, size);
  double scale = size.dpi / 72, width = round(page.width * scale), height = round(page.height * scale);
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

/* A failed write shows in the stream, and is reported at the commit. */
static cairo_status_t write_bytes(void *stream, const unsigned char *data, unsigned int length) {
  return fwrite(data, 1, length, stream) == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

/* Cairo does not record the resolution, which journals check, so a pHYs chunk is added after the header. */
static cairo_status_t write_png(void *data, const unsigned char *bytes, unsigned int length) {
  PngWriter *writer = data;
  guint header_part =
      writer->written < PNG_HEADER_BYTES ? MIN(length, PNG_HEADER_BYTES - (guint)writer->written) : 0;
  write_bytes(writer->stream, bytes, header_part);
  if (header_part > 0 && writer->written + header_part == PNG_HEADER_BYTES) {
    guint8 chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
    guint32 per_metre = GUINT32_TO_BE((guint32)lround(writer->dpi / 0.0254));
    memcpy(chunk + 8, &per_metre, 4);
    memcpy(chunk + 12, &per_metre, 4);
    guint32 checksum = GUINT32_TO_BE((guint32)crc32(0, chunk + 4, 13));
    memcpy(chunk + 17, &checksum, 4);
    write_bytes(writer->stream, chunk, sizeof chunk);
  }
  writer->written += length;
  return write_bytes(writer->stream, bytes + header_part, length - header_part);
}

cairo_surface_t *pdf_surface_new(FILE *stream, double width, double height, const char *title) {
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(write_bytes, stream, width, height);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Unseen " UNSEEN_VERSION);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
  if (title)
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
  return surface;
}

static cairo_status_t write_vector(const Figure *figure, FigureFormat format, Box page, FILE *stream) {
  cairo_surface_t *surface =
      format == FORMAT_PDF
          ? pdf_surface_new(stream, page.width, page.height, NULL)
          : cairo_svg_surface_create_for_stream(write_bytes, stream, page.width, page.height);
  if (format == FORMAT_SVG)
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  paint_on_white(figure, surface, page, 1);
  cairo_surface_finish(surface);
  cairo_status_t status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return status;
}

gboolean figure_save(const Figure *figure, const char *path, FigureSize size, Progress *progress,
                     GError **error) {
  return figure_save_as(figure, path, figure_format_of_path(path), size, progress, error);
}

gboolean figure_save_as(const Figure *figure, const char *path, FigureFormat format, FigureSize size,
                        Progress *progress, GError **error) {
  if (format == FORMAT_UNKNOWN) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                        _("The name of the file must end in .png, .pdf, .svg or .csv."));
    return FALSE;
  }
  if (format == FORMAT_CSV)
    return progress_check(progress, error) &&
           (figure->exports_as_shown ? table_save_shown_csv : table_save_csv)(figure->numbers, path, error);
  g_autoptr(OutputFile) file = output_file_open(path, error);
  cairo_surface_t *image = file && format == FORMAT_PNG ? figure_render_image(figure, size, error) : NULL;
  if (!file || (format == FORMAT_PNG && !image))
    return FALSE;
  cairo_status_t status =
      image ? cairo_surface_write_to_png_stream(image, write_png, &(PngWriter){file->stream, 0, size.dpi})
            : write_vector(figure, format, page_of(figure, size), file->stream);
  g_clear_pointer(&image, cairo_surface_destroy);
  if (status != CAIRO_STATUS_SUCCESS && !ferror(file->stream)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("The figure could not be drawn: %s."),
                cairo_status_to_string(status));
    return FALSE;
  }
  return progress_check(progress, error) && output_file_commit(file, error);
}
