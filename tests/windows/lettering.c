/* SPDX-License-Identifier: GPL-3.0-or-later */

/* On a surface of Windows, Cairo cuts a run of text to the box that its metrics give. If the letters are
 * hinted and the metrics are not, they can stand out of it, and "175" then reads "1/5". */
#include "app/steps.h"
#include "windows/suites.h"

#include <cairo-win32.h>

/* It makes the box higher and deeper, and starts to the right of what is compared. */
#define TALL_TAIL "                    Åg"

enum {
  PAGE_WIDTH = 400,
  PAGE_HEIGHT = 60
};

/* The pixels of the first @width columns. */
static GBytes *draw_start(PangoLayout *layout, int width) {
  cairo_surface_t *page = cairo_win32_surface_create_with_dib(CAIRO_FORMAT_ARGB32, PAGE_WIDTH, PAGE_HEIGHT);
  cairo_t *cr = cairo_create(page);
  PangoLayoutRun *run = pango_layout_get_line_readonly(layout, 0)->runs->data;

  /* As GTK draws a label. */
  cairo_translate(cr, 1, 1 + pango_units_to_double(pango_layout_get_baseline(layout)));
  pango_cairo_show_glyph_string(cr, run->item->analysis.font, run->glyphs);
  cairo_destroy(cr);
  cairo_surface_flush(page);

  GByteArray *pixels = g_byte_array_new();
  cairo_surface_t *image = cairo_win32_surface_get_image(page);
  const guint8 *row = cairo_image_surface_get_data(image);
  for (int y = 0; y < PAGE_HEIGHT; y++, row += cairo_image_surface_get_stride(image))
    g_byte_array_append(pixels, row, (guint)width * sizeof(guint32));

  cairo_surface_destroy(page);
  return g_byte_array_free_to_bytes(pixels);
}

static gboolean is_clipped(GtkWidget *label, const char *text) {
  g_autofree char *longer = g_strconcat(text, TALL_TAIL, NULL);
  g_autoptr(PangoLayout) alone = gtk_widget_create_pango_layout(label, text);
  g_autoptr(PangoLayout) with_tail = gtk_widget_create_pango_layout(label, longer);
  int width;
  pango_layout_get_pixel_size(alone, &width, NULL);

  g_autoptr(GBytes) found = draw_start(alone, width);
  g_autoptr(GBytes) whole = draw_start(with_tail, width);

  return !g_bytes_equal(found, whole);
}

/* In the font of every label of a page and a dialog. */
static void test_no_letter_is_clipped(Driver *driver, gconstpointer unused) {
  static const char *const texts[] = {"175", "300", "PDF", "Format", "Size", "sum", "gyp"};

  driver_do(driver, "open-file", "s",
            driver_write(driver, "ponds.csv", "species,count\na,1\nb,1\nc,2\nd,5\n"));
  driver_do(driver, "fit", NULL);
  driver_do(driver, "export", NULL);

  GtkWidget *windows[] = {GTK_WIDGET(driver->window), driver_top_window(driver)};
  for (guint i = 0; i < G_N_ELEMENTS(windows); i++) {
    g_autoptr(GPtrArray) widgets = driver_list_widgets(windows[i]);

    for (guint j = 0; j < widgets->len; j++) {
      GtkWidget *label = widgets->pdata[j];

      for (guint k = 0; GTK_IS_LABEL(label) && k < G_N_ELEMENTS(texts); k++) {
        if (is_clipped(label, texts[k]))
          g_error("“%s” is clipped in the font of “%s”", texts[k], gtk_label_get_text(GTK_LABEL(label)));
      }
    }
  }

  gtk_window_close(GTK_WINDOW(windows[1]));
}

void add_lettering_tests(void) {
  add_window_tests(&(WindowTest){"/windows/window/no-letter-is-clipped", test_no_letter_is_clipped}, 1);
}
