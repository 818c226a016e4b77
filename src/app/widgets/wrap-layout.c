/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/wrap-layout.h"

enum {
  GAP = 6
};

struct _UnseenWrapLayout {
  GtkLayoutManager parent;
};

G_DEFINE_FINAL_TYPE(UnseenWrapLayout, unseen_wrap_layout, GTK_TYPE_LAYOUT_MANAGER)

static GtkRequisition arrange(GtkWidget *widget, int width, gboolean allocates) {
  GtkRequisition extent = {0, 0};
  int x = 0, y = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    GtkRequisition size;
    if (!gtk_widget_should_layout(child))
      continue;
    gtk_widget_get_preferred_size(child, NULL, &size);
    if (x > 0 && x + size.width > width) {
      x = 0;
      y = extent.height + GAP;
    }
    if (allocates)
      gtk_widget_size_allocate(child, &(GtkAllocation){x, y, size.width, size.height}, -1);
    extent = (GtkRequisition){MAX(extent.width, x + size.width), MAX(extent.height, y + size.height)};
    x += size.width + GAP;
  }
  return extent;
}

static GtkSizeRequestMode get_request_mode(GtkLayoutManager *manager, GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkLayoutManager *manager, GtkWidget *widget, GtkOrientation orientation, int for_size,
                    int *minimum, int *natural, int *minimum_baseline, int *natural_baseline) {
  if (orientation == GTK_ORIENTATION_VERTICAL) {
    *minimum = *natural = arrange(widget, for_size < 0 ? G_MAXINT : for_size, FALSE).height;
  } else {
    *minimum = arrange(widget, 0, FALSE).width;
    *natural = arrange(widget, G_MAXINT, FALSE).width;
  }
}

static void allocate(GtkLayoutManager *manager, GtkWidget *widget, int width, int height, int baseline) {
  arrange(widget, width, TRUE);
}

static void unseen_wrap_layout_class_init(UnseenWrapLayoutClass *klass) {
  GtkLayoutManagerClass *layout_class = GTK_LAYOUT_MANAGER_CLASS(klass);
  layout_class->get_request_mode = get_request_mode;
  layout_class->measure = measure;
  layout_class->allocate = allocate;
}

static void unseen_wrap_layout_init(UnseenWrapLayout *self) {
}
