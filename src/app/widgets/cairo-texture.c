/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/cairo-texture.h"

GdkTexture *texture_from_rows(cairo_surface_t *surface, int first, int count) {
  g_return_val_if_fail(surface != NULL, NULL);
  g_return_val_if_fail(first >= 0 && count > 0, NULL);
  g_return_val_if_fail(first + count <= cairo_image_surface_get_height(surface), NULL);

  int width = cairo_image_surface_get_width(surface);
  gsize stride = (gsize)cairo_image_surface_get_stride(surface);
  const guchar *start = cairo_image_surface_get_data(surface) + (gsize)first * stride;
  gsize size = (gsize)count * stride;

  cairo_surface_t *owner = cairo_surface_reference(surface);
  g_autoptr(GBytes) pixels =
      g_bytes_new_with_free_func(start, size, (GDestroyNotify)cairo_surface_destroy, owner);

  return gdk_memory_texture_new(width, count, GDK_MEMORY_DEFAULT, pixels, stride);
}

GdkTexture *texture_from_surface(cairo_surface_t *surface) {
  g_return_val_if_fail(surface != NULL, NULL);

  cairo_surface_flush(surface);
  GdkTexture *texture = texture_from_rows(surface, 0, cairo_image_surface_get_height(surface));
  cairo_surface_destroy(surface);

  return texture;
}
