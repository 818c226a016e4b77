/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/figure-view.h"

#include "app/tasks.h"
#include "app/widgets/painting.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  NARROWEST = 200,
  LOWEST = 170,
  SCROLL_STEP = 48
};

struct _UnseenFigureView {
  GtkWidget parent;
  Tasks tasks;
  Painting wanted, shown;
  GtkWidget *scrollbar;
  GtkAdjustment *scroll;
  gboolean is_outdated; /* something changed while a painting was under way */
};

G_DEFINE_FINAL_TYPE(UnseenFigureView, unseen_figure_view, GTK_TYPE_WIDGET)

static void painting_free(gpointer painting) {
  painting_clear(painting);
  g_free(painting);
}

static void paint(Task *task, gpointer data, Job job, GError **error) {
  painting_paint(data, error);
}

static void repaint(UnseenFigureView *self);

static void announce(UnseenFigureView *self) {
  const Painting *shown = &self->shown;
  g_autofree char *caption = shown->figure ? figure_caption(shown->figure) : g_strdup("");
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 shown->kind ? _(shown->kind->title) : _("Figure"),
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, caption, -1);
  g_signal_emit_by_name(self, "built");
}

gboolean unseen_figure_view_scrolls(UnseenFigureView *self) {
  return self->shown.height > self->shown.area_height;
}

static void update_scrolling(UnseenFigureView *self, double position) {
  const Painting *shown = &self->shown;
  gtk_adjustment_configure(self->scroll, position, 0, MAX(shown->height, shown->area_height), SCROLL_STEP,
                           shown->area_height - SCROLL_STEP, shown->area_height);
  gtk_widget_set_child_visible(self->scrollbar, unseen_figure_view_scrolls(self));
  gtk_widget_set_focusable(GTK_WIDGET(self), unseen_figure_view_scrolls(self));
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_painted(gpointer owner, gpointer data, const GError *error) {
  UnseenFigureView *self = owner;
  Painting *painting = data, old = self->shown;
  self->shown = *painting;
  self->shown.problem = error ? g_strdup(error->message) : NULL;
  /* The task frees the old painting in place of the new. */
  *painting = old;
  update_scrolling(self, self->shown.kind == old.kind ? gtk_adjustment_get_value(self->scroll) : 0);
  if (self->is_outdated)
    repaint(self);
  if (self->shown.figure != old.figure || error)
    announce(self);
}

static const TaskKind paint_kind = {paint, on_painted, painting_free};

/* One painting at a time, so that a stream of changes still shows each result that it has time for. */
static void repaint(UnseenFigureView *self) {
  Painting next = self->wanted;
  self->is_outdated = self->tasks.running->len > 0;
  next.area_width = MAX(gtk_widget_get_width(GTK_WIDGET(self)), NARROWEST);
  next.area_height = MAX(gtk_widget_get_height(GTK_WIDGET(self)), LOWEST);
  next.scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
  next.is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  gboolean is_same = painting_has_content(&self->shown, next.kind, next.findings, next.options);
  if (self->is_outdated || !next.findings || (is_same && painting_has_same_area(&next, &self->shown)))
    return;
  findings_ref(next.findings);
  next.figure = is_same && self->shown.figure ? figure_ref(self->shown.figure) : NULL;
  tasks_start(&self->tasks, &paint_kind, NULL, g_memdup2(&next, sizeof next));
}

void unseen_figure_view_show(UnseenFigureView *self, const FigureKind *kind, Findings *findings,
                             FigureOptions options) {
  if (painting_has_content(&self->wanted, kind, findings, options))
    return;
  if (kind != self->wanted.kind || !findings)
    tasks_cancel(&self->tasks, NULL, NULL, NULL);
  painting_clear(&self->wanted);
  self->wanted = (Painting){kind, findings ? findings_ref(findings) : NULL, options};
  repaint(self);
  if (findings)
    return;
  painting_clear(&self->shown);
  update_scrolling(self, 0);
  announce(self);
}

Figure *unseen_figure_view_get_figure(UnseenFigureView *self) {
  return self->shown.figure;
}

const char *unseen_figure_view_get_problem(UnseenFigureView *self) {
  return self->shown.problem;
}

static void unseen_figure_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                       int *minimum, int *natural, int *minimum_baseline,
                                       int *natural_baseline) {
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? NARROWEST : LOWEST;
}

static void unseen_figure_view_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  UnseenFigureView *self = UNSEEN_FIGURE_VIEW(widget);
  int bar_width;
  gtk_widget_measure(self->scrollbar, GTK_ORIENTATION_HORIZONTAL, -1, &bar_width, NULL, NULL, NULL);
  gtk_widget_size_allocate(self->scrollbar, &(GtkAllocation){width - bar_width, 0, bar_width, height}, -1);
  repaint(self);
}

/* Shows @height pixels of the painting, from @from on, at @at. */
static void show_strip(const Painting *shown, GtkSnapshot *snapshot, float from, float height, float at) {
  int top = CLAMP((int)from, 0, shown->height), rows = MIN((int)height, shown->height - top);
  if (rows <= 0)
    return;
  g_autoptr(GdkTexture) strip = painting_cut_strip(shown, top, rows);
  gtk_snapshot_append_texture(snapshot, strip, &GRAPHENE_RECT_INIT(0, at, (float)shown->width, (float)rows));
}

/* The axis stays at the foot of the view until the rows have scrolled up to it. */
static void unseen_figure_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  UnseenFigureView *self = UNSEEN_FIGURE_VIEW(widget);
  const Painting *shown = &self->shown;
  if (!shown->texture)
    return;
  float position = (float)round(gtk_adjustment_get_value(self->scroll)), room = (float)shown->area_height,
        axis_top, axis_height;
  if (painting_find_axis(shown, &axis_top, &axis_height) && axis_top + axis_height > position + room) {
    room -= axis_height;
    show_strip(shown, snapshot, axis_top, axis_height, room);
  }
  show_strip(shown, snapshot, position, room, 0);
  gtk_widget_snapshot_child(widget, self->scrollbar, snapshot);
}

static gboolean on_query_tooltip(UnseenFigureView *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip) {
  g_autofree char *text = painting_describe(&self->shown, x, y + gtk_adjustment_get_value(self->scroll));
  gtk_tooltip_set_text(tooltip, text);
  return text != NULL;
}

static void on_released(UnseenFigureView *self, int presses, double x, double y) {
  int index = painting_chart_at(&self->shown, x, y + gtk_adjustment_get_value(self->scroll));
  if (index >= 0)
    g_signal_emit_by_name(self, "chart-clicked", index);
}

static gboolean on_wheel(UnseenFigureView *self, double across, double steps) {
  gtk_adjustment_set_value(self->scroll, gtk_adjustment_get_value(self->scroll) + steps * SCROLL_STEP);
  return unseen_figure_view_scrolls(self);
}

static gboolean on_key(UnseenFigureView *self, guint key) {
  double page = gtk_adjustment_get_page_increment(self->scroll) / SCROLL_STEP;
  double steps = (key == GDK_KEY_Down) - (key == GDK_KEY_Up) +
                 page * ((key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up));
  return steps != 0 && on_wheel(self, 0, steps);
}

static void set_up_scrolling(UnseenFigureView *self) {
  GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                     *keys = gtk_event_controller_key_new();
  self->scroll = g_object_ref_sink(gtk_adjustment_new(0, 0, 0, 0, 0, 0));
  self->scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, self->scroll);
  gtk_widget_set_parent(self->scrollbar, GTK_WIDGET(self));
  gtk_widget_set_child_visible(self->scrollbar, FALSE);
  g_signal_connect_swapped(self->scroll, "value-changed", G_CALLBACK(gtk_widget_queue_draw), self);
  g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_wheel), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(GTK_WIDGET(self), wheel);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

static void unseen_figure_view_dispose(GObject *object) {
  UnseenFigureView *self = UNSEEN_FIGURE_VIEW(object);
  tasks_cancel(&self->tasks, NULL, NULL, NULL);
  g_clear_pointer(&self->scrollbar, gtk_widget_unparent);
  G_OBJECT_CLASS(unseen_figure_view_parent_class)->dispose(object);
}

static void unseen_figure_view_finalize(GObject *object) {
  UnseenFigureView *self = UNSEEN_FIGURE_VIEW(object);
  tasks_clear(&self->tasks);
  painting_clear(&self->wanted);
  painting_clear(&self->shown);
  g_object_unref(self->scroll);
  G_OBJECT_CLASS(unseen_figure_view_parent_class)->finalize(object);
}

static void unseen_figure_view_class_init(UnseenFigureViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_figure_view_dispose;
  G_OBJECT_CLASS(klass)->finalize = unseen_figure_view_finalize;
  widget_class->measure = unseen_figure_view_measure;
  widget_class->size_allocate = unseen_figure_view_size_allocate;
  widget_class->snapshot = unseen_figure_view_snapshot;
  g_signal_new("built", UNSEEN_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("chart-clicked", UNSEEN_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               1, G_TYPE_INT);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void unseen_figure_view_init(UnseenFigureView *self) {
  GtkGesture *click = gtk_gesture_click_new();
  tasks_init(&self->tasks, self);
  set_up_scrolling(self);
  gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
  g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(repaint), NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(repaint), self,
                          G_CONNECT_SWAPPED);
}
