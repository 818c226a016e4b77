/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/grid-private.h"

#include <math.h>

enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};
enum {
  MEASURED_ROWS = 40,
  NARROWEST_TEXT = 2,
  WIDEST_TEXT = 44,
  WIDEST_DATA = 26
};

G_DEFINE_FINAL_TYPE_WITH_CODE(UnseenGrid, unseen_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

GridCell grid_read_cell(UnseenGrid *self, int row, int column) {
  GridCell cell = {.text = g_string_truncate(self->text, 0)};
  self->model.fill(self->model.data, row, column, &cell);
  return cell;
}

static double column_offset(const UnseenGrid *self, int column) {
  int measured = MIN(column, GRID_MEASURED_COLUMNS);
  return self->offsets[measured] + (double)(column - measured) * self->usual_width;
}

int grid_column_at(const UnseenGrid *self, double x) {
  int column = 0;
  while (column < MIN(self->model.n_columns, GRID_MEASURED_COLUMNS) && self->offsets[column + 1] <= x)
    column++;
  return column < GRID_MEASURED_COLUMNS ? column
                                        : column + (int)((x - self->offsets[column]) / self->usual_width);
}

double grid_scroll_position(const UnseenGrid *self, GtkOrientation orientation) {
  return self->adjustments[orientation] ? round(gtk_adjustment_get_value(self->adjustments[orientation])) : 0;
}

GdkRectangle unseen_grid_get_cell_area(UnseenGrid *self, int row, int column) {
  GdkRectangle area = {0, 0, self->heading_width, self->header_height};
  if (column != GRID_HEADING) {
    area.x = self->heading_width +
             (int)(column_offset(self, column) - grid_scroll_position(self, GTK_ORIENTATION_HORIZONTAL));
    area.width = (int)(column_offset(self, column + 1) - column_offset(self, column));
  }
  if (row != GRID_HEADING) {
    area.y = self->header_height +
             (int)((double)row * self->row_height - grid_scroll_position(self, GTK_ORIENTATION_VERTICAL));
    area.height = self->row_height;
  }
  return area;
}

/* In characters, from the heading, the first rows and the last. */
static double measure_column(UnseenGrid *self, int column) {
  double widest = column == GRID_HEADING ? NARROWEST_TEXT : MAX(self->model.narrowest, NARROWEST_TEXT);
  for (int row = GRID_HEADING; row < self->model.n_rows;
       row = row == MEASURED_ROWS ? MAX(row + 1, self->model.n_rows - 1) : row + 1) {
    GridCell cell = grid_read_cell(self, row, column);
    double length = (double)g_utf8_strlen(cell.text->str, -1) * (cell.is_bold ? 1.08 : 1),
           caption = cell.caption ? 0.8 * (double)g_utf8_strlen(cell.caption, -1) : 0;
    /* A title above the table should not widen its first column. */
    if (cell.tint == TINT_DIMMED && row != GRID_HEADING && column != GRID_HEADING)
      length = fmin(length, 10);
    widest = fmax(widest, column == GRID_HEADING ? length + caption + 1 : fmax(length, caption));
  }
  return fmin(widest, self->model.has_captions ? WIDEST_DATA : WIDEST_TEXT);
}

static void measure_cells(UnseenGrid *self) {
  int digit, line;
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
  pango_layout_get_pixel_size(layout, &digit, &line);
  self->row_height = line + 8;
  self->header_height = self->model.has_captions ? 2 * line + 6 : line + 10;
  self->heading_width =
      self->model.has_captions ? (int)(measure_column(self, GRID_HEADING) * digit) + 2 * GRID_PADDING : 0;
  self->usual_width = 10 * digit + 2 * GRID_PADDING;
  for (int column = 0; column < MIN(self->model.n_columns, GRID_MEASURED_COLUMNS); column++) {
    double length = measure_column(self, column);
    /* Letters are narrower than digits on average. */
    self->offsets[column + 1] = self->offsets[column] +
                                (int)((length > 12 ? 12 + 0.85 * (length - 12) : length) * digit) +
                                2 * GRID_PADDING + 4;
  }
}

static double content_size(const UnseenGrid *self, GtkOrientation orientation) {
  return orientation == GTK_ORIENTATION_HORIZONTAL
             ? self->heading_width + column_offset(self, self->model.n_columns)
             : self->header_height + (double)self->model.n_rows * self->row_height;
}

static void unseen_grid_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                int *natural, int *minimum_baseline, int *natural_baseline) {
  *minimum = 0;
  *natural = (int)fmin(content_size(UNSEEN_GRID(widget), orientation), 4000);
}

static void unseen_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  UnseenGrid *self = UNSEEN_GRID(widget);
  int last = self->model.n_columns;
  if (self->model.is_list) {
    int spare = MAX(width - self->offsets[last],
                    self->offsets[last - 2] + 3 * GRID_PADDING - self->offsets[last - 1]);
    self->offsets[last - 1] += spare;
    self->offsets[last] += spare;
  }
  for (GtkOrientation orientation = 0; orientation < 2; orientation++) {
    double page = orientation == GTK_ORIENTATION_HORIZONTAL ? width : height;
    if (self->adjustments[orientation])
      gtk_adjustment_configure(
          self->adjustments[orientation], gtk_adjustment_get_value(self->adjustments[orientation]), 0,
          fmax(content_size(self, orientation), page), self->row_height, 0.8 * page, page);
  }
}

static void describe_cursor(UnseenGrid *self) {
  g_autoptr(GString) description = g_string_new(NULL);
  int places[][2] = {{self->cursor_row, self->model.has_captions ? GRID_HEADING : 0},
                     {GRID_HEADING, self->cursor_column},
                     {self->cursor_row, self->cursor_column}};
  for (guint i = 0; i < G_N_ELEMENTS(places) && self->model.n_columns > 0; i++) {
    GridCell cell = grid_read_cell(self, places[i][0], places[i][1]);
    g_string_append_printf(description, "%s%s %s", i ? ", " : "", cell.text->str,
                           cell.caption ? cell.caption : "");
  }
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description->str,
                                 -1);
}

static void clamp_cursor(UnseenGrid *self, int row, int column) {
  self->cursor_row = MAX(MIN(row, self->model.n_rows - 1), GRID_HEADING);
  self->cursor_column =
      MAX(MIN(column, self->model.n_columns - 1), self->model.has_captions ? GRID_HEADING : 0);
  describe_cursor(self);
}

void unseen_grid_set_cursor(UnseenGrid *self, int row, int column) {
  clamp_cursor(self, row, column);
  double starts[] = {column_offset(self, MAX(self->cursor_column, 0)),
                     (double)MAX(self->cursor_row, 0) * self->row_height};
  double ends[] = {self->heading_width + column_offset(self, self->cursor_column + 1),
                   self->header_height + (double)(self->cursor_row + 1) * self->row_height};
  for (GtkOrientation orientation = 0; orientation < 2; orientation++) {
    GtkAdjustment *adjustment = self->adjustments[orientation];
    if (!adjustment)
      continue;
    /* A new model has not been allocated yet. */
    gtk_adjustment_set_upper(adjustment,
                             fmax(content_size(self, orientation), gtk_adjustment_get_page_size(adjustment)));
    gtk_adjustment_clamp_page(adjustment, starts[orientation], ends[orientation]);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void unseen_grid_get_cursor(UnseenGrid *self, int *row, int *column) {
  *row = self->cursor_row;
  *column = self->cursor_column;
}

void unseen_grid_set_model(UnseenGrid *self, GridModel model) {
  self->model = model;
  measure_cells(self);
  clamp_cursor(self, self->cursor_row, self->cursor_column);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static gboolean on_key(UnseenGrid *self, guint key, guint code, GdkModifierType modifiers) {
  int page = MAX(gtk_widget_get_height(GTK_WIDGET(self)) / self->row_height - 2, 1), far = G_MAXINT / 2;
  gboolean control = modifiers & GDK_CONTROL_MASK;
  const struct {
    guint key;
    int down, across;
  } moves[] = {{GDK_KEY_Up, -1, 0},
               {GDK_KEY_Down, 1, 0},
               {GDK_KEY_Left, 0, -1},
               {GDK_KEY_Right, 0, 1},
               {GDK_KEY_Page_Up, -page, 0},
               {GDK_KEY_Page_Down, page, 0},
               {GDK_KEY_Home, control ? -far : 0, control ? 0 : -far},
               {GDK_KEY_End, control ? far : 0, control ? 0 : far}};
  if (self->model.n_columns == 0)
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(moves); i++)
    if (moves[i].key == key) {
      unseen_grid_set_cursor(self, self->cursor_row + moves[i].down, self->cursor_column + moves[i].across);
      return TRUE;
    }
  gboolean asks_menu = key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK));
  gboolean activates = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space;
  if (control || !(asks_menu || activates))
    return FALSE;
  g_signal_emit_by_name(self, asks_menu ? "cell-menu" : "cell-activated", self->cursor_row,
                        self->cursor_column);
  return TRUE;
}

static gboolean find_cell(UnseenGrid *self, double x, double y, int *row, int *column) {
  *row = y < self->header_height
             ? GRID_HEADING
             : (int)((y - self->header_height + grid_scroll_position(self, GTK_ORIENTATION_VERTICAL)) /
                     self->row_height);
  *column = x < self->heading_width
                ? GRID_HEADING
                : grid_column_at(self, x - self->heading_width +
                                           grid_scroll_position(self, GTK_ORIENTATION_HORIZONTAL));
  return x >= 0 && self->model.n_columns > 0 && *row < self->model.n_rows && *column < self->model.n_columns;
}

static void on_released(UnseenGrid *self, int presses, double x, double y, GtkGestureSingle *gesture) {
  int row, column;
  if (!find_cell(self, x, y, &row, &column))
    return;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  clamp_cursor(self, row, column);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY)
    g_signal_emit_by_name(self, "cell-menu", row, column);
  else if (row == GRID_HEADING || column == GRID_HEADING || presses == 2 || self->model.is_list)
    g_signal_emit_by_name(self, "cell-activated", row, column);
}

static gboolean on_query_tooltip(UnseenGrid *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
  int row, column;
  if (!find_cell(self, x, y, &row, &column) ||
      g_utf8_strlen(grid_read_cell(self, row, column).text->str, -1) < 11)
    return FALSE;
  g_autofree char *text = g_utf8_substring(self->text->str, 0, MIN(g_utf8_strlen(self->text->str, -1), 400));
  gtk_tooltip_set_text(tooltip, text);
  return TRUE;
}

static void unseen_grid_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, UNSEEN_GRID(object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_NATURAL);
}

static void unseen_grid_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  UnseenGrid *self = UNSEEN_GRID(object);
  if (id <= PROP_VADJUSTMENT &&
      g_set_object(&self->adjustments[id - PROP_HADJUSTMENT], g_value_get_object(value)) &&
      g_value_get_object(value))
    g_signal_connect_object(g_value_get_object(value), "value-changed", G_CALLBACK(gtk_widget_queue_draw),
                            self, G_CONNECT_SWAPPED);
}

static void unseen_grid_finalize(GObject *object) {
  UnseenGrid *self = UNSEEN_GRID(object);
  g_clear_object(&self->adjustments[0]);
  g_clear_object(&self->adjustments[1]);
  g_string_free(self->text, TRUE);
  G_OBJECT_CLASS(unseen_grid_parent_class)->finalize(object);
}

static void unseen_grid_class_init(UnseenGridClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  object_class->get_property = unseen_grid_get_property;
  object_class->set_property = unseen_grid_set_property;
  object_class->finalize = unseen_grid_finalize;
  widget_class->measure = unseen_grid_measure;
  widget_class->size_allocate = unseen_grid_size_allocate;
  widget_class->snapshot = grid_snapshot;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  g_signal_new("cell-activated", UNSEEN_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_INT, G_TYPE_INT);
  g_signal_new("cell-menu", UNSEEN_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_INT, G_TYPE_INT);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void unseen_grid_init(UnseenGrid *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkGesture *click = gtk_gesture_click_new();
  self->text = g_string_new(NULL);
  self->row_height = self->usual_width = 1;
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_has_tooltip(widget, TRUE);
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
  g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
  g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
}
