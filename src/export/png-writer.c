/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/png-writer.h"

#include <glib.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

#define METRES_PER_INCH 0.0254

enum {
  /* The signature and the IHDR chunk. */
  HEADER_BYTES = 33,

  /* The places in a pHYs chunk. Its length comes first, and its checksum covers the type and the data. */
  AT_TYPE = 4,
  AT_X_DENSITY = 8,
  AT_Y_DENSITY = 12,
  AT_UNIT = 16,
  AT_CHECKSUM = 17,
  CHUNK_BYTES = 21,

  UNIT_METRE = 1
};

typedef struct {
  FILE *stream;
  double dpi;
  guint header_left; /* the bytes of the header that are still to come */
} PngWriter;

static void put_big_endian(guint8 *place, guint32 value) {
  guint32 bytes = GUINT32_TO_BE(value);

  memcpy(place, &bytes, sizeof bytes);
}

static void write_resolution(FILE *stream, double dpi) {
  guint8 chunk[CHUNK_BYTES] = {[AT_TYPE] = 'p', 'H', 'Y', 's', [AT_UNIT] = UNIT_METRE};
  guint32 per_metre = (guint32)lround(dpi / METRES_PER_INCH);

  put_big_endian(chunk, AT_CHECKSUM - AT_X_DENSITY);
  put_big_endian(chunk + AT_X_DENSITY, per_metre);
  put_big_endian(chunk + AT_Y_DENSITY, per_metre);
  put_big_endian(chunk + AT_CHECKSUM, (guint32)crc32(0, chunk + AT_TYPE, AT_CHECKSUM - AT_TYPE));

  fwrite(chunk, 1, sizeof chunk, stream);
}

/* Passes Cairo's bytes on, with the resolution right after the header. */
static cairo_status_t write_bytes(void *data, const unsigned char *bytes, unsigned int length) {
  PngWriter *self = data;
  guint of_header = MIN(length, self->header_left);

  if (of_header > 0) {
    fwrite(bytes, 1, of_header, self->stream);
    self->header_left -= of_header;

    if (self->header_left == 0)
      write_resolution(self->stream, self->dpi);
  }

  fwrite(bytes + of_header, 1, length - of_header, self->stream);

  return ferror(self->stream) ? CAIRO_STATUS_WRITE_ERROR : CAIRO_STATUS_SUCCESS;
}

cairo_status_t image_write_png(cairo_surface_t *image, double dpi, FILE *stream) {
  g_return_val_if_fail(image != NULL, CAIRO_STATUS_NULL_POINTER);
  g_return_val_if_fail(stream != NULL, CAIRO_STATUS_NULL_POINTER);

  PngWriter writer = {.stream = stream, .dpi = dpi, .header_left = HEADER_BYTES};

  return cairo_surface_write_to_png_stream(image, write_bytes, &writer);
}
