/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/cairo-texture.h"

GdkTexture *texture_from_rows(cairo_surface_t *surface, int first, int count) {
  g_assert(first >= 0 && count > 0 && first + count <= cairo_image_surface_get_height(surface));
  gsize stride = (gsize)cairo_image_surface_get_stride(surface);
  g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
      cairo_image_surface_get_data(surface) + (gsize)first * stride, (gsize)count * stride,
      (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(surface));
  return gdk_memory_texture_new(cairo_image_surface_get_width(surface), count, GDK_MEMORY_DEFAULT, pixels,
                                stride);
}

GdkTexture *texture_from_surface(cairo_surface_t *surface) {
  cairo_surface_flush(surface);
  GdkTexture *texture = texture_from_rows(surface, 0, cairo_image_surface_get_height(surface));
  cairo_surface_destroy(surface);
  return texture;
}
