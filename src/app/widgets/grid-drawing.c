/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/grid-private.h"

/* In characters. The rest of a longer text is not laid out. */
enum {
  LONGEST_TEXT = 120
};

/* In pixels. */
enum {
  CAPTION_OVERLAP = 5, /* with the heading above it */
  CAPTION_MARGIN = 2,  /* below it */
  CURSOR_WIDTH = 2,
  CURSOR_RADIUS = 3
};

/* The opacities of a tint. */
#define MARKED_TINT 0.28F
#define HEADING_TINT 0.16F
#define CELL_TINT 0.07F

/* The opacities of the ink. */
#define HEADING_SHADE 0.05F
#define HEADER_RULE 0.2F
#define ROW_RULE 0.07F
#define DIMMED_TEXT 0.62F
#define DIMMED_TEXT_IN_HIGH_CONTRAST 0.85F

/* What one frame is drawn with. */
typedef struct {
  UnseenGrid *grid;
  GtkSnapshot *snapshot;

  PangoLayout *layout;
  PangoAttrList *plain;
  PangoAttrList *bold;
  PangoAttrList *struck;
  PangoAttrList *small;

  GdkRGBA ink;
  GdkRGBA tints[TINT_SELECTED + 1];
} Painter;

/* The rows or the columns that show in one part of the widget, and where that part is. */
typedef struct {
  int first;
  int last;
  int start;
  int size;
} Band;

static GdkRGBA faded(GdkRGBA colour, float opacity) {
  colour.alpha *= opacity;

  return colour;
}

static graphene_rect_t to_bounds(GdkRectangle area) {
  return GRAPHENE_RECT_INIT((float)area.x, (float)area.y, (float)area.width, (float)area.height);
}

static void fill(const Painter *painter, GdkRGBA colour, GdkRectangle area) {
  graphene_rect_t bounds = to_bounds(area);

  gtk_snapshot_append_color(painter->snapshot, &colour, &bounds);
}

/* In bytes, or −1 for all of it. */
static int shown_length(const char *text) {
  if (g_utf8_strlen(text, -1) <= LONGEST_TEXT)
    return -1;

  return (int)(g_utf8_offset_to_pointer(text, LONGEST_TEXT) - text);
}

static void write_text(const Painter *painter, const char *text, PangoAttrList *attributes, GdkRGBA colour,
                       GdkRectangle area, PangoAlignment alignment) {
  PangoLayout *layout = painter->layout;

  if (*text == '\0')
    return;

  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_text(layout, text, shown_length(text));
  pango_layout_set_width(layout, MAX(area.width - 2 * GRID_PADDING, 1) * PANGO_SCALE);
  pango_layout_set_alignment(layout, alignment);

  int height;
  pango_layout_get_pixel_size(layout, NULL, &height);
  int left = area.x + GRID_PADDING;
  int top = area.y + (area.height - height) / 2;

  gtk_snapshot_save(painter->snapshot);
  gtk_snapshot_translate(painter->snapshot, &GRAPHENE_POINT_INIT((float)left, (float)top));
  gtk_snapshot_append_layout(painter->snapshot, layout, &colour);
  gtk_snapshot_restore(painter->snapshot);
}

static PangoAlignment alignment_of(const GridCell *cell) {
  return cell->is_number ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT;
}

static void paint_background(const Painter *painter, GridTint tint, gboolean is_heading, GdkRectangle area) {
  switch (tint) {
  case TINT_NONE:
  case TINT_DIMMED:
    if (is_heading)
      fill(painter, faded(painter->ink, HEADING_SHADE), area);
    break;
  case TINT_ACCENT:
  case TINT_SUCCESS:
  case TINT_WARNING:
    fill(painter, faded(painter->tints[tint], is_heading ? HEADING_TINT : CELL_TINT), area);
    break;
  case TINT_ERROR:
  case TINT_SELECTED:
    fill(painter, faded(painter->tints[tint], MARKED_TINT), area);
    break;
  }
}

/* Under the cell's text, or else at its right. */
static void paint_caption(const Painter *painter, const GridCell *cell, gboolean is_under,
                          GdkRectangle area) {
  PangoAlignment alignment = PANGO_ALIGN_RIGHT;

  if (is_under) {
    int top = painter->grid->row_height - CAPTION_OVERLAP;

    area.y += top;
    area.height -= top + CAPTION_MARGIN;
    alignment = alignment_of(cell);
  }

  write_text(painter, cell->caption, painter->small, painter->tints[cell->tint], area, alignment);
}

static void paint_text(const Painter *painter, const GridCell *cell, gboolean is_dimmed, GdkRectangle area) {
  PangoAttrList *attributes = cell->is_bold ? painter->bold : painter->plain;
  GdkRGBA colour = is_dimmed ? painter->tints[TINT_DIMMED] : painter->ink;

  if (cell->is_struck)
    attributes = painter->struck;
  if (cell->is_link)
    colour = painter->tints[TINT_ACCENT];
  if (cell->runs_on)
    area.width = gtk_widget_get_width(GTK_WIDGET(painter->grid)) - area.x;

  write_text(painter, cell->text->str, attributes, colour, area, alignment_of(cell));
}

static void paint_cursor(const Painter *painter, GdkRectangle area) {
  GdkRGBA accent = painter->tints[TINT_ACCENT];
  const GdkRGBA colours[] = {accent, accent, accent, accent};
  const float widths[] = {CURSOR_WIDTH, CURSOR_WIDTH, CURSOR_WIDTH, CURSOR_WIDTH};

  graphene_rect_t bounds = to_bounds(area);
  GskRoundedRect outline;
  gsk_rounded_rect_init_from_rect(&outline, &bounds, CURSOR_RADIUS);

  gtk_snapshot_append_border(painter->snapshot, &outline, widths, colours);
}

static void paint_cell(const Painter *painter, int row, int column) {
  UnseenGrid *grid = painter->grid;
  GridCell cell = grid_read_cell(grid, row, column);
  GdkRectangle area = grid_cell_area(grid, row, column);

  gboolean is_heading = row == GRID_HEADING || column == GRID_HEADING;
  paint_background(painter, cell.tint, is_heading, area);

  gboolean has_two_lines = row == GRID_HEADING && grid->model.has_captions;
  if (cell.caption)
    paint_caption(painter, &cell, has_two_lines, area);

  GdkRectangle text_area = area;
  if (has_two_lines)
    text_area.height = grid->row_height;

  gboolean is_dimmed = cell.tint == TINT_DIMMED || column == GRID_HEADING;
  paint_text(painter, &cell, is_dimmed, text_area);

  gboolean has_cursor = row == grid->cursor_row && column == grid->cursor_column;
  if (has_cursor && gtk_widget_has_focus(GTK_WIDGET(grid)))
    paint_cursor(painter, area);
}

/* The shade of the column headings goes on to the edge of the widget. */
static void shade_rest_of_header(const Painter *painter, Band columns) {
  GdkRectangle last = grid_cell_area(painter->grid, GRID_HEADING, columns.last);
  int start = last.x + last.width;
  int end = columns.start + columns.size;

  if (start >= end)
    return;

  GdkRectangle rest = {.x = start, .y = 0, .width = end - start, .height = last.height};
  fill(painter, faded(painter->ink, HEADING_SHADE), rest);
}

static void paint_row(const Painter *painter, int row, Band columns) {
  for (int column = columns.first; column <= columns.last; column++)
    paint_cell(painter, row, column);

  GdkRectangle area = grid_cell_area(painter->grid, row, columns.first);
  GdkRectangle rule = {.x = columns.start, .y = area.y + area.height - 1, .width = columns.size, .height = 1};
  fill(painter, faded(painter->ink, row == GRID_HEADING ? HEADER_RULE : ROW_RULE), rule);
}

/* One of the four parts: the body, the two strips of headings, or the corner. */
static void paint_part(const Painter *painter, Band rows, Band columns) {
  GdkRectangle area = {.x = columns.start, .y = rows.start, .width = columns.size, .height = rows.size};

  if (area.width <= 0 || area.height <= 0)
    return;

  graphene_rect_t bounds = to_bounds(area);
  gtk_snapshot_push_clip(painter->snapshot, &bounds);

  if (rows.first == GRID_HEADING && columns.first != GRID_HEADING)
    shade_rest_of_header(painter, columns);

  for (int row = rows.first; row <= rows.last; row++)
    paint_row(painter, row, columns);

  gtk_snapshot_pop(painter->snapshot);
}

static Band band_of_headings(int size) {
  return (Band){.first = GRID_HEADING, .last = GRID_HEADING, .start = 0, .size = size};
}

static Band rows_in_view(UnseenGrid *grid) {
  double position = grid_scroll_position(grid, GTK_ORIENTATION_VERTICAL);
  int height = gtk_widget_get_height(GTK_WIDGET(grid)) - grid->header_height;

  return (Band){
      .first = grid_row_at(grid, position),
      .last = MIN(grid_row_at(grid, position + height), grid->model.n_rows - 1),
      .start = grid->header_height,
      .size = height,
  };
}

static Band columns_in_view(UnseenGrid *grid) {
  double position = grid_scroll_position(grid, GTK_ORIENTATION_HORIZONTAL);
  int width = gtk_widget_get_width(GTK_WIDGET(grid)) - grid->heading_width;

  return (Band){
      .first = grid_column_at(grid, position),
      .last = MIN(grid_column_at(grid, position + width), grid->model.n_columns - 1),
      .start = grid->heading_width,
      .size = width,
  };
}

static void painter_set_fonts(Painter *self) {
  self->layout = gtk_widget_create_pango_layout(GTK_WIDGET(self->grid), NULL);
  pango_layout_set_ellipsize(self->layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_auto_dir(self->layout, FALSE);

  /* Digits of one width, so that numbers line up. */
  self->plain = pango_attr_list_new();
  pango_attr_list_insert(self->plain, pango_attr_font_features_new("tnum=1"));

  self->bold = pango_attr_list_copy(self->plain);
  pango_attr_list_insert(self->bold, pango_attr_weight_new(PANGO_WEIGHT_BOLD));

  self->struck = pango_attr_list_copy(self->plain);
  pango_attr_list_insert(self->struck, pango_attr_strikethrough_new(TRUE));

  self->small = pango_attr_list_new();
  pango_attr_list_insert(self->small, pango_attr_scale_new(PANGO_SCALE_SMALL));
}

static void painter_set_colours(Painter *self) {
  static const char *const names[] = {
      [TINT_ACCENT] = "accent_color", [TINT_SUCCESS] = "success_color", [TINT_WARNING] = "warning_color",
      [TINT_ERROR] = "error_color",   [TINT_SELECTED] = "accent_color",
  };

  GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self->grid));
  gtk_style_context_get_color(style, &self->ink);

  gboolean is_high_contrast = adw_style_manager_get_high_contrast(adw_style_manager_get_default());
  GdkRGBA dimmed = faded(self->ink, is_high_contrast ? DIMMED_TEXT_IN_HIGH_CONTRAST : DIMMED_TEXT);
  self->tints[TINT_NONE] = dimmed;
  self->tints[TINT_DIMMED] = dimmed;

  for (GridTint tint = TINT_ACCENT; tint <= TINT_SELECTED; tint++)
    gtk_style_context_lookup_color(style, names[tint], &self->tints[tint]);
}

static void painter_clear(Painter *self) {
  g_object_unref(self->layout);
  pango_attr_list_unref(self->plain);
  pango_attr_list_unref(self->bold);
  pango_attr_list_unref(self->struck);
  pango_attr_list_unref(self->small);
}

void grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  UnseenGrid *self = UNSEEN_GRID(widget);

  if (self->model.n_columns == 0)
    return;

  Painter painter = {.grid = self, .snapshot = snapshot};
  painter_set_fonts(&painter);
  painter_set_colours(&painter);

  Band rows = rows_in_view(self);
  Band columns = columns_in_view(self);
  Band heading_row = band_of_headings(self->header_height);
  Band heading_column = band_of_headings(self->heading_width);

  paint_part(&painter, rows, columns);
  paint_part(&painter, rows, heading_column);
  paint_part(&painter, heading_row, columns);
  paint_part(&painter, heading_row, heading_column);

  painter_clear(&painter);
}
