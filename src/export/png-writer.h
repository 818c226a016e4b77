/* SPDX-License-Identifier: GPL-3.0-or-later */

/* PNG with its resolution, which journals check and Cairo does not record. */
#pragma once

#include <cairo.h>
#include <stdio.h>

/* A failed write shows in @stream too. */
cairo_status_t image_write_png(cairo_surface_t *image, double dpi, FILE *stream);
