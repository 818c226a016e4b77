/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/painting.h"

#include "app/widgets/cairo-texture.h"

#include <math.h>

/* Pixels per point. The first brings a figure's 8-point text near the size of the window's own. */
static const double magnifications[] = {1.55, 1.4, 1.25};
/* In points: the ticks and the title under a chart. */
#define AXIS_HEIGHT 28.0
enum {
  TALLEST_IMAGE = 16000
};

void painting_clear(Painting *self) {
  g_clear_pointer(&self->findings, findings_unref);
  g_clear_pointer(&self->figure, figure_unref);
  g_clear_pointer(&self->boxes, g_array_unref);
  g_clear_pointer(&self->surface, cairo_surface_destroy);
  g_clear_object(&self->texture);
  g_free(self->problem);
  *self = (Painting){0};
}

gboolean painting_has_content(const Painting *self, const FigureKind *kind, const Findings *findings,
                              FigureOptions options) {
  if (!self->findings || !findings || self->kind != kind)
    return !self->findings && !findings;
  return findings_share(self->findings, findings, figure_kind_parts(kind)) &&
         figure_options_equal(&self->options, &options);
}

gboolean painting_has_same_area(const Painting *self, const Painting *other) {
  return self->area_width == other->area_width && self->area_height == other->area_height &&
         self->scale == other->scale && self->is_dark == other->is_dark;
}

static double least_height(const Painting *self) {
  return ceil(figure_least_height(self->figure, self->width / self->pixels_per_point) *
              self->pixels_per_point);
}

/* Smaller text comes before scrolling. */
static void choose_size(Painting *self) {
  self->width = self->area_width;
  self->height = self->area_height;
  for (guint i = 0; i < G_N_ELEMENTS(magnifications); i++) {
    self->pixels_per_point = magnifications[i];
    if (least_height(self) <= self->area_height)
      return;
  }
  self->width -= PAINTING_SCROLLBAR_ROOM;
  self->height = (int)fmax(fmin(least_height(self), (double)TALLEST_IMAGE / self->scale), self->area_height);
}

void painting_paint(Painting *self, GError **error) {
  if (!self->figure)
    self->figure = figure_kind_build(self->kind, self->findings, self->options, error);
  if (!self->figure)
    return;
  choose_size(self);
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, self->width * self->scale, self->height * self->scale);
  cairo_t *cr = cairo_create(surface);
  cairo_scale(cr, self->pixels_per_point * self->scale, self->pixels_per_point * self->scale);
  self->boxes = figure_paint(self->figure, cr, self->width / self->pixels_per_point,
                             self->height / self->pixels_per_point, self->is_dark);
  cairo_destroy(cr);
  self->surface = surface;
  self->texture = texture_from_surface(cairo_surface_reference(surface));
}

GdkTexture *painting_cut_strip(const Painting *self, int top, int height) {
  if (height == self->height)
    return g_object_ref(self->texture);
  return texture_from_rows(self->surface, top * self->scale, height * self->scale);
}

gboolean painting_find_axis(const Painting *self, float *top, float *height) {
  Box first = g_array_index(self->boxes, Box, 0),
      last = g_array_index(self->boxes, Box, self->boxes->len - 1);
  *top = (float)floor((last.y + last.height) * self->pixels_per_point) - 1;
  *height = fminf((float)ceil(AXIS_HEIGHT * self->figure->zoom * self->pixels_per_point),
                  (float)self->height - *top);
  return last.y < first.y + first.height;
}

int painting_chart_at(const Painting *self, double x, double y) {
  return self->boxes ? figure_chart_at(self->boxes, x / self->pixels_per_point, y / self->pixels_per_point)
                     : -1;
}

char *painting_describe(const Painting *self, double x, double y) {
  int index = painting_chart_at(self, x, y);
  if (index < 0)
    return NULL;
  return chart_describe_point(self->figure->charts->pdata[index], g_array_index(self->boxes, Box, index),
                              x / self->pixels_per_point, y / self->pixels_per_point);
}
