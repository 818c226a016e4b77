/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gdk/gdk.h>

/* Takes @surface, an ARGB32 image. Safe on any thread. */
GdkTexture *texture_from_surface(cairo_surface_t *surface);
/* Shares the pixels of @surface, which must have been flushed. */
GdkTexture *texture_from_rows(cairo_surface_t *surface, int first, int count);
