/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/wrap-layout.h"

/* In pixels, between children and between lines. */
enum {
  GAP = 6
};

typedef enum {
  ONLY_MEASURE,
  ALLOCATE
} Pass;

struct _UnseenWrapLayout {
  GtkLayoutManager parent;
};

G_DEFINE_FINAL_TYPE(UnseenWrapLayout, unseen_wrap_layout, GTK_TYPE_LAYOUT_MANAGER)

/* Returns the room that the children take, in lines of at most @width. */
static GtkRequisition arrange(GtkWidget *widget, int width, Pass pass) {
  GtkWidget *first = gtk_widget_get_first_child(widget);
  GtkRequisition extent = {0};
  int x = 0;
  int y = 0;

  for (GtkWidget *child = first; child; child = gtk_widget_get_next_sibling(child)) {
    if (!gtk_widget_should_layout(child))
      continue;

    GtkRequisition size;
    gtk_widget_get_preferred_size(child, NULL, &size);

    gboolean needs_new_line = x > 0 && x + size.width > width;
    if (needs_new_line) {
      x = 0;
      y = extent.height + GAP;
    }

    if (pass == ALLOCATE) {
      GtkAllocation place = {.x = x, .y = y, .width = size.width, .height = size.height};
      gtk_widget_size_allocate(child, &place, -1);
    }

    extent.width = MAX(extent.width, x + size.width);
    extent.height = MAX(extent.height, y + size.height);
    x += size.width + GAP;
  }

  return extent;
}

static GtkSizeRequestMode get_request_mode(GtkLayoutManager *manager, GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkLayoutManager *manager, GtkWidget *widget, GtkOrientation orientation, int for_size,
                    int *minimum, int *natural, int *minimum_baseline, int *natural_baseline) {
  if (orientation == GTK_ORIENTATION_HORIZONTAL) {
    /* From a line for each child, to one line for all. */
    *minimum = arrange(widget, 0, ONLY_MEASURE).width;
    *natural = arrange(widget, G_MAXINT, ONLY_MEASURE).width;
    return;
  }

  int width = for_size < 0 ? G_MAXINT : for_size;
  *minimum = arrange(widget, width, ONLY_MEASURE).height;
  *natural = *minimum;
}

static void allocate(GtkLayoutManager *manager, GtkWidget *widget, int width, int height, int baseline) {
  arrange(widget, width, ALLOCATE);
}

static void unseen_wrap_layout_class_init(UnseenWrapLayoutClass *klass) {
  GtkLayoutManagerClass *layout_class = GTK_LAYOUT_MANAGER_CLASS(klass);

  layout_class->get_request_mode = get_request_mode;
  layout_class->measure = measure;
  layout_class->allocate = allocate;
}

static void unseen_wrap_layout_init(UnseenWrapLayout *self) {
}
