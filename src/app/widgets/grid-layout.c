/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/grid-private.h"

#include <math.h>

/* A column is measured by its heading, the rows up to this one, and the last. */
enum {
  LAST_MEASURED_ROW = 40
};

/* Widths in characters, each as wide as a digit. */
enum {
  NARROWEST_TEXT = 2,
  WIDEST_TEXT = 44,
  WIDEST_DATA = 26, /* in a grid with captions */
  WIDEST_DIMMED = 10,
  USUAL_TEXT = 10,
  LONGEST_NUMBER = 12 /* a longer text is taken to be letters */
};

/* The widths of other characters, on average, against that of a digit. */
#define BOLD_WIDTH 1.08
#define CAPTION_WIDTH 0.8
#define LETTER_WIDTH 0.85

/* In pixels, beyond what the text needs. */
enum {
  ROW_ROOM = 8,
  HEADER_ROOM = 10,
  CAPTIONED_HEADER_ROOM = 6,
  COLUMN_ROOM = 4
};

/* In characters. */
static double measure_cell(UnseenGrid *self, int row, int column) {
  GridCell cell = grid_read_cell(self, row, column);

  double length = (double)g_utf8_strlen(cell.text->str, -1);
  if (cell.is_bold)
    length *= BOLD_WIDTH;

  double caption_length = 0;
  if (cell.caption)
    caption_length = CAPTION_WIDTH * (double)g_utf8_strlen(cell.caption, -1);

  /* A row heading has its caption beside it. */
  if (column == GRID_HEADING)
    return length + caption_length + 1;

  /* A title above the table should not widen its first column. */
  if (cell.tint == TINT_DIMMED && row != GRID_HEADING)
    length = fmin(length, WIDEST_DIMMED);

  return fmax(length, caption_length);
}

/* In characters. */
static double measure_column(UnseenGrid *self, int column) {
  int last_row = self->model.n_rows - 1;
  double widest = column == GRID_HEADING ? NARROWEST_TEXT : MAX(self->model.narrowest, NARROWEST_TEXT);

  for (int row = GRID_HEADING; row <= MIN(last_row, LAST_MEASURED_ROW); row++)
    widest = fmax(widest, measure_cell(self, row, column));

  if (last_row > LAST_MEASURED_ROW)
    widest = fmax(widest, measure_cell(self, last_row, column));

  return fmin(widest, self->model.has_captions ? WIDEST_DATA : WIDEST_TEXT);
}

static int padded_width(double characters, int digit_width) {
  return (int)(characters * digit_width) + 2 * GRID_PADDING;
}

/* Where one column takes what the others leave, they are measured to the pixel. */
static int tight_width(UnseenGrid *self, int column, int digit_width) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
  double widest = self->model.narrowest * digit_width;

  for (int row = GRID_HEADING; row <= MIN(self->model.n_rows - 1, LAST_MEASURED_ROW); row++) {
    GridCell cell = grid_read_cell(self, row, column);
    if (cell.runs_on)
      continue;

    int width;
    pango_layout_set_text(layout, cell.text->str, -1);
    pango_layout_get_pixel_size(layout, &width, NULL);
    widest = fmax(widest, cell.is_bold ? BOLD_WIDTH * width : width);
  }

  return (int)widest + 2 * GRID_PADDING + COLUMN_ROOM;
}

static int column_width(UnseenGrid *self, int column, int digit_width) {
  if (self->model.stretches_first && column > 0)
    return tight_width(self, column, digit_width);

  double length = measure_column(self, column);

  if (length > LONGEST_NUMBER)
    length = LONGEST_NUMBER + LETTER_WIDTH * (length - LONGEST_NUMBER);

  return padded_width(length, digit_width) + COLUMN_ROOM;
}

static int count_measured_columns(const UnseenGrid *self) {
  return MIN(self->model.n_columns, GRID_MEASURED_COLUMNS);
}

void grid_measure_cells(UnseenGrid *self) {
  g_autoptr(PangoLayout) digit = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
  int digit_width;
  int line_height;
  pango_layout_get_pixel_size(digit, &digit_width, &line_height);

  self->row_height = line_height + ROW_ROOM;
  self->usual_width = padded_width(USUAL_TEXT, digit_width);

  if (self->model.has_captions) {
    self->header_height = 2 * line_height + CAPTIONED_HEADER_ROOM;
    self->heading_width = padded_width(measure_column(self, GRID_HEADING), digit_width);
  } else {
    self->header_height = line_height + HEADER_ROOM;
    self->heading_width = 0;
  }

  for (int column = 0; column < count_measured_columns(self); column++)
    self->offsets[column + 1] = self->offsets[column] + column_width(self, column, digit_width);
}

void grid_stretch_column(UnseenGrid *self, int column, int width) {
  int end = self->model.n_columns;
  int stretched_width = self->offsets[column + 1] - self->offsets[column];
  int least_width = 3 * GRID_PADDING;
  int change = MAX(width - self->offsets[end], least_width - stretched_width);

  for (int later = column + 1; later <= end; later++)
    self->offsets[later] += change;
}

double grid_content_size(const UnseenGrid *self, GtkOrientation orientation) {
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return self->heading_width + grid_column_offset(self, self->model.n_columns);

  return self->header_height + grid_row_offset(self, self->model.n_rows);
}

double grid_scroll_position(const UnseenGrid *self, GtkOrientation orientation) {
  GtkAdjustment *adjustment = self->adjustments[orientation];

  return adjustment ? round(gtk_adjustment_get_value(adjustment)) : 0;
}

double grid_row_offset(const UnseenGrid *self, int row) {
  return (double)row * self->row_height;
}

double grid_column_offset(const UnseenGrid *self, int column) {
  int measured = MIN(column, GRID_MEASURED_COLUMNS);

  return self->offsets[measured] + (double)(column - measured) * self->usual_width;
}

int grid_row_at(const UnseenGrid *self, double offset) {
  return (int)(offset / self->row_height);
}

int grid_column_at(const UnseenGrid *self, double offset) {
  int column = 0;

  while (column < count_measured_columns(self) && self->offsets[column + 1] <= offset)
    column++;

  if (column < GRID_MEASURED_COLUMNS)
    return column;

  return column + (int)((offset - self->offsets[column]) / self->usual_width);
}

GdkRectangle grid_cell_area(const UnseenGrid *self, int row, int column) {
  GdkRectangle area = {.width = self->heading_width, .height = self->header_height};

  if (column != GRID_HEADING) {
    double start = grid_column_offset(self, column);
    double end = grid_column_offset(self, column + 1);

    area.x = self->heading_width + (int)(start - grid_scroll_position(self, GTK_ORIENTATION_HORIZONTAL));
    area.width = (int)(end - start);
  }

  if (row != GRID_HEADING) {
    double start = grid_row_offset(self, row);

    area.y = self->header_height + (int)(start - grid_scroll_position(self, GTK_ORIENTATION_VERTICAL));
    area.height = self->row_height;
  }

  return area;
}

gboolean grid_find_cell(const UnseenGrid *self, double x, double y, int *row, int *column) {
  if (x < 0 || self->model.n_columns == 0)
    return FALSE;

  double down = y - self->header_height + grid_scroll_position(self, GTK_ORIENTATION_VERTICAL);
  *row = y < self->header_height ? GRID_HEADING : grid_row_at(self, down);

  double across = x - self->heading_width + grid_scroll_position(self, GTK_ORIENTATION_HORIZONTAL);
  *column = x < self->heading_width ? GRID_HEADING : grid_column_at(self, across);

  return *row < self->model.n_rows && *column < self->model.n_columns;
}
