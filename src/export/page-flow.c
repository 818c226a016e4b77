/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/page-flow.h"

#include "export/figure-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define PAGE_WIDTH 595.28
#define PAGE_HEIGHT 841.89
#define MARGIN 54.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define ROW_HEIGHT 12.5
#define COLUMN_GAP 13.0
#define LEAST_TABLE_SCALE 0.8
#define NARROWEST_COLUMN 30.0

enum {
  MOST_PARAGRAPH_LINES = 25,
  MOST_CELL_LINES = 6
};

static const struct {
  double size, before, after;
  gboolean is_bold;
} proses[] = {
    [PROSE_BODY] = {9.2, 0, 5, FALSE},  [PROSE_SMALL] = {7.8, 0, 5, FALSE},
    [PROSE_TITLE] = {18, 0, 3, TRUE},   [PROSE_HEADING] = {11.5, 11, 5, TRUE},
    [PROSE_ANSWER] = {12, 10, 4, TRUE}, [PROSE_WARNING] = {9.2, 1, 7, FALSE},
};

void page_flow_begin(PageFlow *self, FILE *stream, const char *title, const char *footer) {
  *self = (PageFlow){.surface = pdf_surface_new(stream, PAGE_WIDTH, PAGE_HEIGHT, title),
                     .y = MARGIN,
                     .page = 1,
                     .footer = g_strdup(footer)};
  canvas_init(&self->canvas, cairo_create(self->surface), FALSE);
}

static void end_page(PageFlow *self) {
  canvas_set_ink(&self->canvas, INK_TEXT, 1);
  canvas_write(&self->canvas, self->footer, MARGIN, PAGE_HEIGHT - 40,
               (TextStyle){.size = 7, .width = TEXT_WIDTH - 40});
  canvas_write(&self->canvas, number_count(self->page++).text, PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 40,
               (TextStyle){.size = 7, .align_x = 1});
  cairo_show_page(self->canvas.cr);
  self->y = MARGIN;
}

cairo_status_t page_flow_end(PageFlow *self) {
  end_page(self);
  canvas_clear(&self->canvas);
  cairo_destroy(self->canvas.cr);
  cairo_surface_finish(self->surface);
  cairo_status_t status = cairo_surface_status(self->surface);
  cairo_surface_destroy(self->surface);
  g_free(self->footer);
  return status;
}

static TextStyle style_of(Prose prose) {
  return (TextStyle){.size = proses[prose].size,
                     .is_bold = proses[prose].is_bold,
                     .wraps = TRUE,
                     .width = TEXT_WIDTH - (prose == PROSE_WARNING ? 10 : 0)};
}

static void make_room(PageFlow *self, double height) {
  if (self->y > MARGIN && self->y + height + (self->heading ? 32 : 0) > PAGE_HEIGHT - MARGIN)
    end_page(self);
  canvas_set_ink(&self->canvas, INK_TEXT, 1);
  if (!self->heading)
    return;
  self->y += self->y > MARGIN ? proses[PROSE_HEADING].before : 0;
  self->y +=
      canvas_write(&self->canvas, g_steal_pointer(&self->heading), MARGIN, self->y, style_of(PROSE_HEADING))
          .height +
      proses[PROSE_HEADING].after;
}

static void fill(PageFlow *self, Ink ink, Box box) {
  canvas_set_ink(&self->canvas, ink, 1);
  cairo_rectangle(self->canvas.cr, box.x, box.y, box.width, box.height);
  cairo_fill(self->canvas.cr);
  canvas_set_ink(&self->canvas, INK_TEXT, 1);
}

static void set_paragraph(PageFlow *self, Prose prose, const char *text) {
  TextStyle style = style_of(prose);
  double height = canvas_measure(&self->canvas, text, style).height;
  make_room(self, proses[prose].before + height);
  self->y += proses[prose].before;
  if (prose == PROSE_WARNING)
    fill(self, INK_RED, (Box){MARGIN, self->y, 2.5, height});
  canvas_write(&self->canvas, text, PAGE_WIDTH - MARGIN - style.width, self->y, style);
  self->y += height + proses[prose].after;
}

void page_flow_text(PageFlow *self, Prose prose, const char *text) {
  if (prose == PROSE_HEADING)
    self->heading = text;
  /* A paragraph stays on one page, so a very long one, such as a list of corrections, is set in parts. */
  while (prose != PROSE_HEADING && *text) {
    canvas_measure(&self->canvas, text, style_of(prose));
    const PangoLayoutLine *rest = pango_layout_get_line_readonly(self->canvas.layout, MOST_PARAGRAPH_LINES);
    g_autofree char *part = rest ? g_strndup(text, (gsize)rest->start_index) : g_strdup(text);
    set_paragraph(self, prose, part);
    text += strlen(part);
  }
}

/* A table as it is set: smaller if it is too wide, and then with its widest columns wrapped. */
typedef struct {
  const ResultTable *table;
  const GArray *columns;
  double *widths;
  double scale; /* of its text and its gaps */
} SetTable;

/* Line 0 is the header. */
static const char *text_of_cell(const SetTable *set, guint line, guint i, NumberText *room) {
  guint column = g_array_index(set->columns, guint, i);
  return line > 0 ? result_table_format(set->table, line - 1, column, room)
                  : result_table_column(set->table, column)->title;
}

static double total_width(const SetTable *set, double widest) {
  double total = -COLUMN_GAP * set->scale;
  for (guint i = 0; i < set->columns->len; i++)
    total += fmin(set->widths[i], widest) + COLUMN_GAP * set->scale;
  return total;
}

static void fit_columns(PageFlow *self, SetTable *set, guint rows) {
  NumberText room;
  for (guint i = 0; i < set->columns->len; i++)
    for (guint line = 0; line <= rows; line++)
      set->widths[i] = fmax(set->widths[i], canvas_measure(&self->canvas, text_of_cell(set, line, i, &room),
                                                           (TextStyle){.is_bold = line == 0})
                                                .width);
  set->scale = CLAMP(TEXT_WIDTH / total_width(set, INFINITY), LEAST_TABLE_SCALE, 1);
  for (guint i = 0; i < set->columns->len; i++)
    set->widths[i] *= set->scale;
  double widest = TEXT_WIDTH;
  while (widest > NARROWEST_COLUMN && total_width(set, widest) > TEXT_WIDTH + 1)
    widest--;
  for (guint i = 0; i < set->columns->len; i++)
    set->widths[i] = fmin(set->widths[i], widest);
}

/* Returns its height. */
static double set_line(PageFlow *self, const SetTable *set, guint line, gboolean paints) {
  double x = MARGIN, height = 0;
  for (guint i = 0; i < set->columns->len; x += set->widths[i++] + COLUMN_GAP * set->scale) {
    NumberText room;
    const char *text = text_of_cell(set, line, i, &room);
    TextStyle style = {
        .is_bold = line == 0,
        .align_x = result_table_column(set->table, g_array_index(set->columns, guint, i))->kind != VALUE_TEXT,
        .size = FONT_SIZE * set->scale,
        .width = set->widths[i] + 1,
        .lines = MOST_CELL_LINES};
    Box extent =
        paints ? canvas_write(&self->canvas, text, x + style.align_x * set->widths[i], self->y + 1.5, style)
               : canvas_measure(&self->canvas, text, style);
    height = fmax(height, fmax(ROW_HEIGHT * set->scale, extent.height + 2));
  }
  self->y += paints ? height : 0;
  if (line == 0 && paints)
    fill(self, INK_TEXT, (Box){MARGIN, self->y - 0.5, total_width(set, INFINITY), 0.5});
  return height;
}

void page_flow_table(PageFlow *self, const ResultTable *table, guint most_rows) {
  g_autoptr(GArray) columns = result_table_titled_columns(table);
  g_autofree double *widths = g_new0(double, columns->len);
  guint rows = MIN(result_table_n_rows(table), most_rows);
  SetTable set = {table, columns, widths, 1};
  fit_columns(self, &set, rows);
  make_room(self, ROW_HEIGHT * (MIN(rows, 12) + 1));
  for (guint line = 1; line <= rows; line++) {
    make_room(self, set_line(self, &set, line, FALSE));
    if (line == 1 || self->y == MARGIN)
      set_line(self, &set, 0, TRUE);
    set_line(self, &set, line, TRUE);
  }
  self->y += 7;
  if (rows < result_table_n_rows(table)) {
    g_autofree char *note = g_strdup_printf(_("The first %'u rows of %'u. A CSV export has them all."), rows,
                                            result_table_n_rows(table));
    page_flow_text(self, PROSE_SMALL, note);
  }
}

void page_flow_figure(PageFlow *self, const Figure *figure, const char *caption) {
  double height =
      fmin(figure_natural_height(figure, TEXT_WIDTH),
           figure->row_height > 0 || figure->charts->len > 1 ? PAGE_HEIGHT - 2 * MARGIN - 90 : 235);
  make_room(self, height + canvas_measure(&self->canvas, caption, style_of(PROSE_SMALL)).height + 3);
  cairo_t *cr = self->canvas.cr;
  cairo_save(cr);
  cairo_translate(cr, MARGIN, self->y);
  g_array_unref(figure_paint(figure, cr, TEXT_WIDTH, height, FALSE));
  cairo_restore(cr);
  self->y += height + 2;
  page_flow_text(self, PROSE_SMALL, caption);
  self->y += 4;
}
