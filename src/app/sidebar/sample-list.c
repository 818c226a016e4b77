/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/sample-list.h"

#include "app/widgets/check-list.h"
#include "app/widgets/grid.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

enum {
  MOST_TICKABLE = 100000
};

struct _UnseenSampleList {
  GtkBox parent;
  UnseenGrid *grid;
  UnseenCheckList *checks;
  GtkWidget *one, *several, *all_or_none;
  Request request;
  SampleChoice choice;
  guint8 *compared; /* flags, or NULL for all */
};

G_DEFINE_FINAL_TYPE(UnseenSampleList, unseen_sample_list, GTK_TYPE_BOX)

static const char *name_of(const Request *request, guint sample) {
  return sample == 0 ? _("Pooled") : dataset_sample(request->dataset, sample)->name;
}

static NumberText seen_in(const Request *request, guint sample) {
  return number_count(dataset_sample(request->dataset, sample)->frequencies->observed);
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  const Request *request = &UNSEEN_SAMPLE_LIST(data)->request;
  cell->is_number = column == 1;
  cell->is_bold = row == GRID_HEADING;
  cell->tint = row == (int)request->sample ? TINT_SELECTED : TINT_NONE;
  if (row == GRID_HEADING)
    g_string_append(cell->text, column == 0 ? _("Sample") : _("Seen"));
  else
    g_string_append(cell->text,
                    column == 0 ? name_of(request, (guint)row) : seen_in(request, (guint)row).text);
}

static void on_cell_activated(UnseenSampleList *self, int row, int column) {
  if (row != GRID_HEADING)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.sample", "u", (guint)row);
}

/* The pooled sample can be overlaid, but not compared with its own parts. */
static guint first_ticked(UnseenSampleList *self) {
  return self->choice == CHOOSE_COMPARED;
}

static CheckItem describe(gpointer data, guint index) {
  UnseenSampleList *self = data;
  const Request *request = &self->request;
  guint sample = index + first_ticked(self);
  gboolean is_ticked = self->choice == CHOOSE_COMPARED && (!self->compared || self->compared[sample]);
  for (guint i = 0; i < request->n_overlaid && self->choice == CHOOSE_OVERLAID; i++)
    is_ticked |= request->overlaid[i] == sample;
  return (CheckItem){name_of(request, sample), g_strdup(seen_in(request, sample).text), is_ticked};
}

static void show_ticks(UnseenSampleList *self) {
  const Dataset *dataset = self->request.dataset;
  guint count = dataset && self->choice != CHOOSE_ONE ? dataset->samples->len - first_ticked(self) : 0;
  unseen_check_list_set_items(self->checks, MIN(count, MOST_TICKABLE), describe, self);
}

static void on_toggled(UnseenSampleList *self, guint index) {
  gtk_widget_activate_action(GTK_WIDGET(self),
                             self->choice == CHOOSE_COMPARED ? "win.compare-sample" : "win.overlay", "u",
                             index + first_ticked(self));
  /* The tick may have been refused. */
  show_ticks(self);
}

void unseen_sample_list_refresh(UnseenSampleList *self, const Request *request, SampleChoice choice) {
  guint differences = request_differences(&self->request, request);
  if (!(differences & (ASPECT_SOURCE | ASPECT_SAMPLE | ASPECT_OVERLAID | ASPECT_ONLY)) &&
      choice == self->choice)
    return;
  request_clear(&self->request);
  request_copy(&self->request, request);
  self->choice = choice;
  g_free(self->compared);
  self->compared =
      request->dataset && request->only ? samples_select(request->dataset, request->only, NULL) : NULL;
  gtk_widget_set_visible(self->one, choice == CHOOSE_ONE);
  gtk_widget_set_visible(self->several, choice != CHOOSE_ONE);
  gtk_widget_set_visible(self->all_or_none, choice == CHOOSE_COMPARED);
  show_ticks(self);
  int rows = request->dataset ? (int)request->dataset->samples->len : 0;
  unseen_grid_set_model(self->grid, (GridModel){rows, 2, FALSE, fill_cell, self, .is_list = TRUE});
  if (differences & (ASPECT_SOURCE | ASPECT_SAMPLE))
    unseen_grid_set_cursor(self->grid, (int)request->sample, 0);
}

static void unseen_sample_list_finalize(GObject *object) {
  request_clear(&UNSEEN_SAMPLE_LIST(object)->request);
  g_free(UNSEEN_SAMPLE_LIST(object)->compared);
  G_OBJECT_CLASS(unseen_sample_list_parent_class)->finalize(object);
}

static void unseen_sample_list_class_init(UnseenSampleListClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = unseen_sample_list_finalize;
  g_type_ensure(UNSEEN_TYPE_GRID);
  g_type_ensure(UNSEEN_TYPE_CHECK_LIST);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/sample-list.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleList, grid);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleList, checks);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleList, one);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleList, several);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleList, all_or_none);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void unseen_sample_list_init(UnseenSampleList *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
