/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Textures that share the pixels of a Cairo image in ARGB32. The caller owns the texture. */
#pragma once

#include <gdk/gdk.h>

/* Takes @surface. Safe on any thread. */
GdkTexture *texture_from_surface(cairo_surface_t *surface);

/* @count rows of pixels, from @first on. Keeps a reference to @surface, which must have been flushed. */
GdkTexture *texture_from_rows(cairo_surface_t *surface, int first, int count);
