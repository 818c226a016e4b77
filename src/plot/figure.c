/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figure.h"

#include "plot/legend.h"
#include "plot/panel-grid.h"

#include <math.h>

#define MARGIN 4.0
#define TITLE_FONT 9.5
#define CAVEAT_FONT 7.0
/* Of a letter of that font, a little on the wide side. */
#define CAVEAT_LETTER_WIDTH 3.9
/* In a file: the height of a cell besides its rows, and the least of a panel. */
#define AROUND_ROWS 30.0
#define USUAL_LEAST_PANEL 58.0

/* What stands above and below the charts, from the top down. */
typedef struct {
  double title, legend, x_title, footnote;
} Surroundings;

Figure *figure_new(void) {
  Figure *self = g_atomic_rc_box_new0(Figure);
  self->charts = g_ptr_array_new_with_free_func((GDestroyNotify)chart_free);
  self->panel_width = 150;
  self->aspect = 0.52;
  self->sorted_column = -1;
  self->zoom = 1;
  return self;
}

Figure *figure_ref(Figure *self) {
  return g_atomic_rc_box_acquire(self);
}

static void figure_clear(gpointer data) {
  Figure *self = data;
  g_ptr_array_unref(self->charts);
  g_free(self->summary);
  g_free(self->answer);
  g_free(self->key);
  g_free(self->title);
  g_clear_pointer(&self->row_sources, g_array_unref);
  g_free(self->caveat);
  g_clear_pointer(&self->numbers, result_table_unref);
}

void figure_unref(Figure *self) {
  g_atomic_rc_box_release_full(self, figure_clear);
}

char *figure_caption(const Figure *self) {
  return g_strchomp(g_strjoin(" ", self->summary, self->answer, NULL));
}

Chart *figure_add_chart(Figure *self, const char *x_title, const char *y_title) {
  Chart *chart = chart_new();
  axis_set_title(&chart->x, x_title);
  axis_set_title(&chart->y, y_title);
  g_ptr_array_add(self->charts, chart);
  return chart;
}

static const Chart *first_chart(const Figure *self) {
  return self->charts->pdata[0];
}

static gboolean has_rows(const Figure *self) {
  return self->row_height > 0 && first_chart(self)->y.categories;
}

/* What the charts have beside the title of the y axis, which may take a second line if it stands by names. */
static double grid_width(const Figure *self, double width) {
  return width - MARGIN -
         (!first_chart(self)->y.title ? 0
          : has_rows(self)            ? 2 * LINE_HEIGHT
                                      : LINE_HEIGHT + 1);
}

/* NULL when there is none. */
static char *footnote_of(const Figure *self) {
  return self->key && self->caveat ? g_strjoin(" ", self->key, self->caveat, NULL)
                                   : g_strdup(self->key ? self->key : self->caveat);
}

static TextStyle title_style(double width) {
  return (TextStyle){
      .size = TITLE_FONT, .width = fmax(width - 2 * MARGIN, 1), .wraps = TRUE, .is_bold = TRUE};
}

static TextStyle x_title_style(double width) {
  return (TextStyle){.align_x = 0.5, .align_y = 1, .width = fmax(width - 2 * MARGIN - 30, 1), .wraps = TRUE};
}

static TextStyle footnote_style(double width) {
  return (TextStyle){.align_y = 1, .size = CAVEAT_FONT, .width = fmax(width - 2 * MARGIN, 1), .wraps = TRUE};
}

static Box legend_area(const Figure *self, double width, double top) {
  double indent = first_chart(self)->y.title ? MARGIN + LINE_HEIGHT : MARGIN;
  return (Box){indent, top, width - indent - MARGIN};
}

static double room_for_text(Canvas *canvas, const char *text, TextStyle style, double gap) {
  return text ? canvas_measure(canvas, text, style).height + gap : 0;
}

static Surroundings measure_surroundings(const Figure *self, Canvas *canvas, double width) {
  g_autofree char *footnote = footnote_of(self);
  double legend = self->legend == LEGEND_NONE
                      ? 0
                      : legend_height(self->charts, canvas, legend_area(self, width, 0).width);
  return (Surroundings){room_for_text(canvas, self->title, title_style(width), MARGIN), legend + 2,
                        room_for_text(canvas, first_chart(self)->x.title, x_title_style(width), 1),
                        room_for_text(canvas, footnote, footnote_style(width), MARGIN)};
}

static void start_canvas(const Figure *self, Canvas *canvas, cairo_t *cr, gboolean is_dark) {
  canvas_init(canvas, cr, is_dark);
  canvas->palette = self->palette;
  canvas->font = self->font;
}

/* Not measured, so that a file has the same size whatever fonts are installed, unless its legend is long. */
static double guess_surroundings(const Figure *self, double width) {
  g_autofree char *footnote = footnote_of(self);
  double lines = footnote ? ceil((double)g_utf8_strlen(footnote, -1) * CAVEAT_LETTER_WIDTH / width) : 0;
  return (width < 330 ? 58 : 42) + (footnote ? 4 + lines * (CAVEAT_FONT + 2) : 0);
}

static double usual_cell_height(const Figure *self, double width, guint columns) {
  if (has_rows(self))
    return AROUND_ROWS + first_chart(self)->y.categories->len * self->row_height;
  double panel = self->aspect * width / columns;
  return self->charts->len == 1 ? CLAMP(panel, 135, self->aspect * 520) : fmax(panel, USUAL_LEAST_PANEL);
}

/* In the figure's own units. With @is_for_file, it has the figure's usual proportions, within a page. */
static double find_height(const Figure *self, double width, gboolean is_for_file) {
  cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create(surface);
  Canvas canvas;
  start_canvas(self, &canvas, cr, FALSE);
  Surroundings around = measure_surroundings(self, &canvas, width);
  double fixed = 2 * MARGIN + around.title + around.legend + around.x_title + around.footnote;
  PanelGrid grid = is_for_file ? panel_grid_within(self, &canvas, grid_width(self, width),
                                                   TALLEST_FIGURE / self->zoom - fixed)
                               : panel_grid_lowest(self, &canvas, grid_width(self, width));
  double height = fixed + grid.least_height;
  if (is_for_file)
    height = fmax(height, fmax(around.title + guess_surroundings(self, width), fixed - LINE_HEIGHT) +
                              grid.rows * usual_cell_height(self, width, grid.columns));
  canvas_clear(&canvas);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return height;
}

double figure_natural_height(const Figure *self, double width) {
  return fmin(self->zoom * find_height(self, width / self->zoom, TRUE), TALLEST_FIGURE);
}

double figure_least_height(const Figure *self, double width) {
  return self->zoom * find_height(self, width / self->zoom, FALSE);
}

/* The charts with the titles of their axes, between @top and @bottom. */
static GArray *paint_body(const Figure *self, Canvas *canvas, double width, double top, double bottom,
                          double x_title_height) {
  const Chart *first = first_chart(self);
  double height = bottom - x_title_height - top;
  TextStyle y_style = {.align_x = 0.5, .width = fmax(height, 1), .wraps = TRUE, .is_upright = TRUE};
  double left = MARGIN + room_for_text(canvas, first->y.title, y_style, 2);
  GArray *boxes = panel_grid_paint(panel_grid_within(self, canvas, grid_width(self, width), height), self,
                                   canvas, (Box){left, top, width - left, height});
  double axis_start = g_array_index(boxes, Box, 0).x;
  canvas_set_ink(canvas, INK_TEXT, 1);
  if (first->x.title) {
    double half = canvas_measure(canvas, first->x.title, x_title_style(width)).width / 2;
    canvas_write(canvas, first->x.title, fmin((axis_start + width - 8) / 2, width - MARGIN - half), bottom,
                 x_title_style(width));
  }
  if (first->y.title) {
    double half = canvas_measure(canvas, first->y.title, y_style).width / 2;
    canvas_write(canvas, first->y.title, MARGIN, top + fmax((height - LINE_HEIGHT) / 2, half), y_style);
  }
  return boxes;
}

static GArray *paint_unzoomed(const Figure *self, Canvas *canvas, double width, double height) {
  Surroundings around = measure_surroundings(self, canvas, width);
  g_autofree char *footnote = footnote_of(self);
  double top = MARGIN + around.title, bottom = height - MARGIN - around.footnote;
  canvas_set_ink(canvas, INK_TEXT, 1);
  if (self->title)
    canvas_write(canvas, self->title, MARGIN, MARGIN, title_style(width));
  canvas_set_ink(canvas, INK_TEXT, 0.8);
  if (footnote)
    canvas_write(canvas, footnote, MARGIN, height - MARGIN, footnote_style(width));
  gboolean is_below = self->legend == LEGEND_BOTTOM;
  if (self->legend != LEGEND_NONE)
    legend_paint(self->charts, canvas,
                 legend_area(self, width, is_below ? bottom - around.legend + MARGIN : top));
  return paint_body(self, canvas, width, top + (is_below ? 0 : around.legend),
                    bottom - (is_below ? around.legend : 0), around.x_title);
}

GArray *figure_paint(const Figure *self, cairo_t *cr, double width, double height, gboolean is_dark) {
  double zoom = self->zoom;
  cairo_save(cr);
  cairo_scale(cr, zoom, zoom);
  g_auto(Canvas) canvas;
  start_canvas(self, &canvas, cr, is_dark);
  GArray *boxes = paint_unzoomed(self, &canvas, width / zoom, height / zoom);
  cairo_restore(cr);
  for (guint i = 0; i < boxes->len; i++) {
    Box *box = &g_array_index(boxes, Box, i);
    *box = (Box){zoom * box->x, zoom * box->y, zoom * box->width, zoom * box->height};
  }
  return boxes;
}

int figure_chart_at(const GArray *boxes, double x, double y) {
  for (guint i = 0; i < boxes->len; i++) {
    Box box = g_array_index(boxes, Box, i);
    if (x >= box.x - 5 && x <= box.x + box.width + 5 && y >= box.y - LINE_HEIGHT &&
        y <= box.y + box.height + 5)
      return (int)i;
  }
  return -1;
}
