/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/canvas.h"

/* On light paper, and on dark. */
static const guint32 inks[N_PALETTES][2][N_INKS] = {
    [PALETTE_OKABE_ITO] = {{0x1a1a1a, 0xb4bac1, 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9,
                            0xffffff},
                           {0xeeeeee, 0x70767e, 0x62b5ef, 0xff8a3d, 0x2fcf9f, 0xe59cc4, 0xf0c040, 0xb5e0fa,
                            0x303030}},
    [PALETTE_TOL] = {{0x1a1a1a, 0xbbbbbb, 0x4477aa, 0xee6677, 0x228833, 0xaa3377, 0xccbb44, 0x66ccee,
                      0xffffff},
                     {0xeeeeee, 0x747474, 0x77aadd, 0xff8899, 0x55bb66, 0xdd77bb, 0xddcc66, 0x99ddff,
                      0x303030}},
    /* Neighbouring series are far apart in lightness, and each has its own symbol too. */
    [PALETTE_GREYSCALE] = {{0x1a1a1a, 0xc8c8c8, 0x606060, 0x000000, 0xa0a0a0, 0x303030, 0x808080, 0xbcbcbc,
                            0xffffff},
                           {0xeeeeee, 0x606060, 0xb0b0b0, 0xffffff, 0x808080, 0xd8d8d8, 0x989898, 0x6c6c6c,
                            0x303030}},
};

void canvas_init(Canvas *self, cairo_t *cr, gboolean is_dark) {
  *self = (Canvas){cr, pango_cairo_create_layout(cr), is_dark};
  /* Unhinted, so that text has the same extent on screen, in a PNG and in a PDF. */
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(pango_layout_get_context(self->layout), options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(pango_layout_get_context(self->layout), FALSE);
  pango_layout_set_auto_dir(self->layout, FALSE);
  pango_layout_set_wrap(self->layout, PANGO_WRAP_WORD_CHAR);
  /* A hyphen where a name is broken would read as part of it. */
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  pango_layout_set_attributes(self->layout, attributes);
}

void canvas_clear(Canvas *self) {
  g_clear_object(&self->layout);
}

void canvas_set_ink(Canvas *self, Ink ink, double opacity) {
  guint32 rgb = inks[self->palette][self->is_dark][ink];
  cairo_set_source_rgba(self->cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0,
                        opacity);
}

gboolean canvas_has_font(const char *family) {
  g_autofree PangoFontFamily **families = NULL;
  int count;
  pango_font_map_list_families(pango_cairo_font_map_get_default(), &families, &count);
  for (int i = 0; i < count; i++)
    if (g_ascii_strcasecmp(pango_font_family_get_name(families[i]), family) == 0)
      return TRUE;
  return FALSE;
}

Box canvas_measure(Canvas *self, const char *text, TextStyle style) {
  enum {
    LONGEST_LABEL = 300
  };
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family_static(font, self->font ? self->font : "Sans");
  pango_font_description_set_absolute_size(font, (style.size > 0 ? style.size : FONT_SIZE) * PANGO_SCALE);
  pango_font_description_set_weight(font, style.is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(self->layout, font);
  pango_font_description_free(font);
  pango_layout_set_width(self->layout, style.width > 0 ? (int)(style.width * PANGO_SCALE) : -1);
  pango_layout_set_ellipsize(self->layout, style.wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  pango_layout_set_height(self->layout, -MAX(style.lines, 1));
  pango_layout_set_alignment(self->layout, style.wraps && style.align_x == 0.5     ? PANGO_ALIGN_CENTER
                                           : style.lines > 1 && style.align_x == 1 ? PANGO_ALIGN_RIGHT
                                                                                   : PANGO_ALIGN_LEFT);
  gboolean is_long = !style.wraps && g_utf8_strlen(text, -1) > LONGEST_LABEL;
  pango_layout_set_text(self->layout, text,
                        is_long ? (int)(g_utf8_offset_to_pointer(text, LONGEST_LABEL) - text) : -1);
  PangoRectangle extent;
  pango_layout_get_extents(self->layout, NULL, &extent);
  return (Box){pango_units_to_double(extent.x), 0, pango_units_to_double(extent.width),
               pango_units_to_double(extent.height)};
}

Box canvas_write(Canvas *self, const char *text, double x, double y, TextStyle style) {
  Box extent = canvas_measure(self, text, style);
  cairo_save(self->cr);
  cairo_translate(self->cr, x, y);
  if (style.is_upright)
    cairo_rotate(self->cr, -G_PI / 2);
  cairo_move_to(self->cr, -extent.x - style.align_x * extent.width, -style.align_y * extent.height);
  pango_cairo_show_layout(self->cr, self->layout);
  cairo_restore(self->cr);
  cairo_new_path(self->cr);
  return extent;
}
