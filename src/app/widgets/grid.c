/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/grid-private.h"

#include <math.h>

/* In pixels. */
enum {
  LARGEST_NATURAL_SIZE = 4000
};

/* In characters. A shorter text is taken to fit its cell. */
enum {
  SHORTEST_TOOLTIP = 11,
  LONGEST_TOOLTIP = 400
};

/* The share of the view that a click beside the scrollbar's slider moves. */
#define PAGE_STEP 0.8

G_DEFINE_FINAL_TYPE_WITH_CODE(UnseenGrid, unseen_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};

enum {
  CELL_ACTIVATED,
  CELL_PICKED,
  CELL_MENU,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

GridCell grid_read_cell(UnseenGrid *self, int row, int column) {
  g_string_truncate(self->text, 0);

  GridCell cell = {.text = self->text};
  self->model.fill(self->model.data, row, column, &cell);

  return cell;
}

static int leftmost_column(const UnseenGrid *self) {
  return self->model.has_captions ? GRID_HEADING : 0;
}

static void describe_cell(UnseenGrid *self, int row, int column, GString *description) {
  GridCell cell = grid_read_cell(self, row, column);

  if (description->len > 0)
    g_string_append(description, ", ");

  g_string_append_printf(description, "%s %s", cell.text->str, cell.caption ? cell.caption : "");
}

/* For screen readers: the row's heading, the column's, then the cell. */
static void describe_cursor(UnseenGrid *self) {
  g_autoptr(GString) description = g_string_new(NULL);

  if (self->model.n_columns > 0) {
    describe_cell(self, self->cursor_row, leftmost_column(self), description);
    describe_cell(self, GRID_HEADING, self->cursor_column, description);
    describe_cell(self, self->cursor_row, self->cursor_column, description);
  }

  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description->str,
                                 -1);
}

/* To the nearest cell that there is, without scrolling. */
static void place_cursor(UnseenGrid *self, int row, int column) {
  /* Not CLAMP(): in an empty grid, the lower bound must win. */
  self->cursor_row = MAX(MIN(row, self->model.n_rows - 1), GRID_HEADING);
  self->cursor_column = MAX(MIN(column, self->model.n_columns - 1), leftmost_column(self));

  describe_cursor(self);
}

static void scroll_into_view(UnseenGrid *self, GtkOrientation orientation, double start, double end) {
  GtkAdjustment *adjustment = self->adjustments[orientation];

  if (!adjustment)
    return;

  /* A new model has not been allocated yet. */
  double page = gtk_adjustment_get_page_size(adjustment);
  gtk_adjustment_set_upper(adjustment, fmax(grid_content_size(self, orientation), page));

  gtk_adjustment_clamp_page(adjustment, start, end);
}

static void scroll_to_cursor(UnseenGrid *self) {
  double left = grid_column_offset(self, MAX(self->cursor_column, 0));
  double right = self->heading_width + grid_column_offset(self, self->cursor_column + 1);
  double top = grid_row_offset(self, MAX(self->cursor_row, 0));
  double bottom = self->header_height + grid_row_offset(self, self->cursor_row + 1);

  scroll_into_view(self, GTK_ORIENTATION_HORIZONTAL, left, right);
  scroll_into_view(self, GTK_ORIENTATION_VERTICAL, top, bottom);
}

void unseen_grid_set_cursor(UnseenGrid *self, int row, int column) {
  g_return_if_fail(UNSEEN_IS_GRID(self));

  place_cursor(self, row, column);
  if (gtk_widget_get_width(GTK_WIDGET(self)) > 0)
    scroll_to_cursor(self);

  self->seeks_cursor = TRUE;
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void unseen_grid_get_cursor(UnseenGrid *self, int *row, int *column) {
  g_return_if_fail(UNSEEN_IS_GRID(self));
  g_return_if_fail(row != NULL);
  g_return_if_fail(column != NULL);

  *row = self->cursor_row;
  *column = self->cursor_column;
}

void unseen_grid_set_model(UnseenGrid *self, GridModel model) {
  g_return_if_fail(UNSEEN_IS_GRID(self));
  g_return_if_fail(model.fill != NULL);
  g_return_if_fail(!model.is_list || model.n_columns >= 2);

  self->model = model;
  grid_measure_cells(self);
  place_cursor(self, self->cursor_row, self->cursor_column);

  gtk_widget_queue_resize(GTK_WIDGET(self));
}

GdkRectangle unseen_grid_get_cell_area(UnseenGrid *self, int row, int column) {
  g_return_val_if_fail(UNSEEN_IS_GRID(self), (GdkRectangle){0});

  return grid_cell_area(self, row, column);
}

/* Returns whether @key is one that moves the cursor. */
static gboolean move_cursor(UnseenGrid *self, guint key, gboolean has_control) {
  int page = MAX(gtk_widget_get_height(GTK_WIDGET(self)) / self->row_height - 2, 1);

  /* Home and End go along the row, or with Ctrl along the column. */
  int all_the_way = G_MAXINT / 2;
  int end_down = has_control ? all_the_way : 0;
  int end_across = has_control ? 0 : all_the_way;

  const struct {
    guint key;
    int down;
    int across;
  } moves[] = {
      {GDK_KEY_Up, .down = -1},
      {GDK_KEY_Down, .down = 1},
      {GDK_KEY_Left, .across = -1},
      {GDK_KEY_Right, .across = 1},
      {GDK_KEY_Page_Up, .down = -page},
      {GDK_KEY_Page_Down, .down = page},
      {GDK_KEY_Home, .down = -end_down, .across = -end_across},
      {GDK_KEY_End, .down = end_down, .across = end_across},
  };

  for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
    if (moves[i].key == key) {
      unseen_grid_set_cursor(self, self->cursor_row + moves[i].down, self->cursor_column + moves[i].across);
      return TRUE;
    }
  }

  return FALSE;
}

/* Returns whether a handler took the cell under the cursor. */
static gboolean pick_cell(UnseenGrid *self, GdkModifierType modifiers) {
  gboolean is_taken = FALSE;

  g_signal_emit(self, signals[CELL_PICKED], 0, self->cursor_row, self->cursor_column, modifiers, &is_taken);

  return is_taken;
}

static gboolean on_key(UnseenGrid *self, guint key, guint code, GdkModifierType modifiers) {
  gboolean has_control = (modifiers & GDK_CONTROL_MASK) != 0;
  gboolean has_shift = (modifiers & GDK_SHIFT_MASK) != 0;

  if (self->model.n_columns == 0)
    return GDK_EVENT_PROPAGATE;

  gboolean has_moved = move_cursor(self, key, has_control);
  if (has_moved)
    return GDK_EVENT_STOP;

  gboolean is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space;
  if (is_enter && pick_cell(self, modifiers))
    return GDK_EVENT_STOP;

  if (has_control)
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && has_shift)) {
    g_signal_emit(self, signals[CELL_MENU], 0, self->cursor_row, self->cursor_column);
    return GDK_EVENT_STOP;
  }

  if (is_enter) {
    g_signal_emit(self, signals[CELL_ACTIVATED], 0, self->cursor_row, self->cursor_column);
    return GDK_EVENT_STOP;
  }

  return GDK_EVENT_PROPAGATE;
}

static void on_released(UnseenGrid *self, int presses, double x, double y, GtkGestureSingle *gesture) {
  int row;
  int column;

  if (!grid_find_cell(self, x, y, &row, &column))
    return;

  gtk_widget_grab_focus(GTK_WIDGET(self));
  place_cursor(self, row, column);
  gtk_widget_queue_draw(GTK_WIDGET(self));

  if (gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY) {
    g_signal_emit(self, signals[CELL_MENU], 0, row, column);
    return;
  }

  if (pick_cell(self, gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture))))
    return;

  gboolean one_click_activates = row == GRID_HEADING || column == GRID_HEADING || self->model.is_list;
  if (one_click_activates || presses == 2)
    g_signal_emit(self, signals[CELL_ACTIVATED], 0, row, column);
}

static gboolean on_query_tooltip(UnseenGrid *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
  int row;
  int column;

  if (!grid_find_cell(self, x, y, &row, &column))
    return FALSE;

  GridCell cell = grid_read_cell(self, row, column);
  glong length = g_utf8_strlen(cell.text->str, -1);
  if (length < SHORTEST_TOOLTIP)
    return FALSE;

  g_autofree char *text = g_utf8_substring(cell.text->str, 0, MIN(length, LONGEST_TOOLTIP));
  gtk_tooltip_set_text(tooltip, text);

  return TRUE;
}

static void unseen_grid_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                int *natural, int *minimum_baseline, int *natural_baseline) {
  UnseenGrid *self = UNSEEN_GRID(widget);

  *minimum = 0;
  *natural = (int)fmin(grid_content_size(self, orientation), LARGEST_NATURAL_SIZE);
}

static void configure_adjustment(UnseenGrid *self, GtkOrientation orientation, double page) {
  GtkAdjustment *adjustment = self->adjustments[orientation];

  if (!adjustment)
    return;

  double position = gtk_adjustment_get_value(adjustment);
  double extent = fmax(grid_content_size(self, orientation), page);
  gtk_adjustment_configure(adjustment, position, 0, extent, self->row_height, PAGE_STEP * page, page);
}

static void unseen_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  UnseenGrid *self = UNSEEN_GRID(widget);

  if (self->model.is_list)
    grid_stretch_column(self, self->model.n_columns - 2, width);
  else if (self->model.stretches_first)
    grid_stretch_column(self, 0, width);

  configure_adjustment(self, GTK_ORIENTATION_HORIZONTAL, width);
  configure_adjustment(self, GTK_ORIENTATION_VERTICAL, height);

  if (self->seeks_cursor)
    scroll_to_cursor(self);
  self->seeks_cursor = FALSE;
}

static void set_adjustment(UnseenGrid *self, GtkOrientation orientation, GtkAdjustment *adjustment) {
  gboolean has_changed = g_set_object(&self->adjustments[orientation], adjustment);

  if (has_changed && adjustment)
    g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}

static void unseen_grid_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  UnseenGrid *self = UNSEEN_GRID(object);

  switch (id) {
  case PROP_HADJUSTMENT:
    g_value_set_object(value, self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    break;
  case PROP_VADJUSTMENT:
    g_value_set_object(value, self->adjustments[GTK_ORIENTATION_VERTICAL]);
    break;
  case PROP_HSCROLL_POLICY:
  case PROP_VSCROLL_POLICY:
    g_value_set_enum(value, GTK_SCROLL_NATURAL);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void unseen_grid_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  UnseenGrid *self = UNSEEN_GRID(object);

  switch (id) {
  case PROP_HADJUSTMENT:
    set_adjustment(self, GTK_ORIENTATION_HORIZONTAL, g_value_get_object(value));
    break;
  case PROP_VADJUSTMENT:
    set_adjustment(self, GTK_ORIENTATION_VERTICAL, g_value_get_object(value));
    break;
  case PROP_HSCROLL_POLICY:
  case PROP_VSCROLL_POLICY:
    /* They are always natural. */
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void unseen_grid_finalize(GObject *object) {
  UnseenGrid *self = UNSEEN_GRID(object);

  g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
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

  signals[CELL_ACTIVATED] = g_signal_new("cell-activated", UNSEEN_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                         NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  signals[CELL_PICKED] =
      g_signal_new("cell-picked", UNSEEN_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled,
                   NULL, NULL, G_TYPE_BOOLEAN, 3, G_TYPE_INT, G_TYPE_INT, GDK_TYPE_MODIFIER_TYPE);
  signals[CELL_MENU] = g_signal_new("cell-menu", UNSEEN_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                    G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);

  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void unseen_grid_init(UnseenGrid *self) {
  GtkWidget *widget = GTK_WIDGET(self);

  self->text = g_string_new(NULL);

  /* Both are divided by, even before there is a model. */
  self->row_height = 1;
  self->usual_width = 1;

  gtk_widget_set_focusable(widget, TRUE);
  g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);

  gtk_widget_set_has_tooltip(widget, TRUE);
  g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(widget, keys);

  GtkGesture *click = gtk_gesture_click_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0); /* any button */
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
}
