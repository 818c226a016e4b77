/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/grid-private.h"

enum {
  LONGEST_TEXT = 120
};

typedef struct {
  UnseenGrid *grid;
  GtkSnapshot *snapshot;
  PangoLayout *layout;
  PangoAttrList *plain, *bold, *small;
  GdkRGBA ink, tints[TINT_SELECTED + 1];
} Painter;

static GdkRGBA faded(GdkRGBA colour, float opacity) {
  colour.alpha *= opacity;
  return colour;
}

static void fill(const Painter *painter, GdkRGBA colour, int x, int y, int width, int height) {
  gtk_snapshot_append_color(painter->snapshot, &colour,
                            &GRAPHENE_RECT_INIT((float)x, (float)y, (float)width, (float)height));
}

static void write_text(const Painter *painter, const char *text, PangoAttrList *attributes, GdkRGBA colour,
                       GdkRectangle area, gboolean at_right) {
  int height;
  if (!*text)
    return;
  pango_layout_set_attributes(painter->layout, attributes);
  pango_layout_set_text(painter->layout, text,
                        g_utf8_strlen(text, -1) > LONGEST_TEXT
                            ? (int)(g_utf8_offset_to_pointer(text, LONGEST_TEXT) - text)
                            : -1);
  pango_layout_set_width(painter->layout, MAX(area.width - 2 * GRID_PADDING, 1) * PANGO_SCALE);
  pango_layout_set_alignment(painter->layout, at_right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  pango_layout_get_pixel_size(painter->layout, NULL, &height);
  int top = area.y + (area.height - height) / 2;
  gtk_snapshot_save(painter->snapshot);
  gtk_snapshot_translate(painter->snapshot, &GRAPHENE_POINT_INIT((float)(area.x + GRID_PADDING), (float)top));
  gtk_snapshot_append_layout(painter->snapshot, painter->layout, &colour);
  gtk_snapshot_restore(painter->snapshot);
}

static void paint_cell(const Painter *painter, int row, int column) {
  UnseenGrid *self = painter->grid;
  GridCell cell = grid_read_cell(self, row, column);
  GdkRectangle area = unseen_grid_get_cell_area(self, row, column), text_area = area;
  gboolean is_heading = row == GRID_HEADING || column == GRID_HEADING;
  if (cell.tint > TINT_DIMMED)
    fill(painter,
         faded(painter->tints[cell.tint], cell.tint >= TINT_ERROR ? 0.28F
                                          : is_heading            ? 0.16F
                                                                  : 0.07F),
         area.x, area.y, area.width, area.height);
  else if (is_heading)
    fill(painter, faded(painter->ink, 0.05F), area.x, area.y, area.width, area.height);
  if (cell.runs_on)
    text_area.width = gtk_widget_get_width(GTK_WIDGET(self)) - area.x;
  if (row == GRID_HEADING && self->model.has_captions) {
    text_area.height = self->row_height;
    write_text(
        painter, cell.caption ? cell.caption : "", painter->small, painter->tints[cell.tint],
        (GdkRectangle){area.x, area.y + self->row_height - 5, area.width, area.height - self->row_height + 3},
        cell.is_number);
  } else if (cell.caption) {
    write_text(painter, cell.caption, painter->small, painter->tints[cell.tint], area, TRUE);
  }
  write_text(painter, cell.text->str, cell.is_bold ? painter->bold : painter->plain,
             cell.tint == TINT_DIMMED || column == GRID_HEADING ? painter->tints[TINT_DIMMED] : painter->ink,
             text_area, cell.is_number);
  if (row == self->cursor_row && column == self->cursor_column && gtk_widget_has_focus(GTK_WIDGET(self))) {
    GskRoundedRect outline;
    GdkRGBA accent = painter->tints[TINT_ACCENT];
    gsk_rounded_rect_init_from_rect(
        &outline, &GRAPHENE_RECT_INIT((float)area.x, (float)area.y, (float)area.width, (float)area.height),
        3);
    gtk_snapshot_append_border(painter->snapshot, &outline, (float[]){2, 2, 2, 2},
                               (GdkRGBA[]){accent, accent, accent, accent});
  }
}

/* One of the four parts: the corner, the two strips of headings, or the body. */
static void paint_part(const Painter *painter, gboolean is_top, gboolean is_left) {
  UnseenGrid *self = painter->grid;
  int x = is_left ? 0 : self->heading_width, y = is_top ? 0 : self->header_height;
  int width = is_left ? self->heading_width : gtk_widget_get_width(GTK_WIDGET(self)) - x,
      height = is_top ? self->header_height : gtk_widget_get_height(GTK_WIDGET(self)) - y;
  if (width <= 0 || height <= 0)
    return;
  double across = grid_scroll_position(self, GTK_ORIENTATION_HORIZONTAL),
         down = grid_scroll_position(self, GTK_ORIENTATION_VERTICAL);
  int first_row = is_top ? GRID_HEADING : (int)(down / self->row_height),
      last_row =
          is_top ? GRID_HEADING : MIN((int)((down + height) / self->row_height), self->model.n_rows - 1);
  int first_column = is_left ? GRID_HEADING : grid_column_at(self, across),
      last_column =
          is_left ? GRID_HEADING : MIN(grid_column_at(self, across + width), self->model.n_columns - 1);
  gtk_snapshot_push_clip(painter->snapshot,
                         &GRAPHENE_RECT_INIT((float)x, (float)y, (float)width, (float)height));
  GdkRectangle last = unseen_grid_get_cell_area(self, first_row, last_column);
  if (is_top && !is_left && last.x + last.width < x + width)
    fill(painter, faded(painter->ink, 0.05F), last.x + last.width, 0, x + width - last.x - last.width,
         height);
  for (int row = first_row; row <= last_row; row++) {
    GdkRectangle area = unseen_grid_get_cell_area(self, row, first_column);
    for (int column = first_column; column <= last_column; column++)
      paint_cell(painter, row, column);
    fill(painter, faded(painter->ink, is_top ? 0.2F : 0.07F), x, area.y + area.height - 1, width, 1);
  }
  gtk_snapshot_pop(painter->snapshot);
}

void grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  static const char *const colours[] = {[TINT_ACCENT] = "accent_color",
                                        [TINT_SUCCESS] = "success_color",
                                        [TINT_WARNING] = "warning_color",
                                        [TINT_ERROR] = "error_color",
                                        [TINT_SELECTED] = "accent_color"};
  UnseenGrid *self = UNSEEN_GRID(widget);
  if (self->model.n_columns == 0)
    return;
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
  g_autoptr(PangoAttrList) plain = pango_attr_list_new();
  g_autoptr(PangoAttrList) small = pango_attr_list_new();
  pango_attr_list_insert(plain, pango_attr_font_features_new("tnum=1"));
  g_autoptr(PangoAttrList) bold = pango_attr_list_copy(plain);
  pango_attr_list_insert(bold, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
  pango_attr_list_insert(small, pango_attr_scale_new(PANGO_SCALE_SMALL));
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_auto_dir(layout, FALSE);
  Painter painter = {self, snapshot, layout, plain, bold, small};
  GtkStyleContext *style = gtk_widget_get_style_context(widget);
  gtk_style_context_get_color(style, &painter.ink);
  painter.tints[TINT_NONE] = painter.tints[TINT_DIMMED] = faded(
      painter.ink, adw_style_manager_get_high_contrast(adw_style_manager_get_default()) ? 0.85F : 0.62F);
  for (GridTint tint = TINT_ACCENT; tint <= TINT_SELECTED; tint++)
    gtk_style_context_lookup_color(style, colours[tint], &painter.tints[tint]);
  for (int part = 0; part < 4; part++)
    paint_part(&painter, part / 2, part % 2);
}
