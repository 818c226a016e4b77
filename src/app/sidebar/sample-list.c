/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/sample-list.h"

#include "app/widgets/check-list.h"
#include "app/widgets/grid.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

enum {
  MOST_TICKABLE = 100000
};

/* The columns of the grid. */
enum {
  NAME_COLUMN,
  SEEN_COLUMN,
  N_COLUMNS
};

struct _UnseenSampleList {
  GtkBox parent;

  /* From the template. */
  UnseenGrid *grid;
  UnseenCheckList *checks;
  GtkWidget *one;
  GtkWidget *several;
  GtkWidget *all_or_none;

  Request request;
  SampleChoice choice;
  guint8 *compared; /* a flag for each sample, or NULL for all */
};

G_DEFINE_FINAL_TYPE(UnseenSampleList, unseen_sample_list, GTK_TYPE_BOX)

static guint count_samples(const Request *request) {
  return request->dataset ? request->dataset->samples->len : 0;
}

static const char *name_of(const Request *request, guint sample) {
  return sample == 0 ? _("Pooled") : dataset_sample(request->dataset, sample)->name;
}

static NumberText seen_in(const Request *request, guint sample) {
  return number_count(dataset_sample(request->dataset, sample)->frequencies->observed);
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  const Request *request = &UNSEEN_SAMPLE_LIST(data)->request;

  cell->is_number = column == SEEN_COLUMN;
  cell->is_bold = row == GRID_HEADING;
  cell->tint = row == (int)request->sample ? TINT_SELECTED : TINT_NONE;

  if (row == GRID_HEADING)
    g_string_append(cell->text, column == NAME_COLUMN ? _("Sample") : _("Seen"));
  else if (column == NAME_COLUMN)
    g_string_append(cell->text, name_of(request, (guint)row));
  else
    g_string_append(cell->text, seen_in(request, (guint)row).text);
}

static void show_grid(UnseenSampleList *self) {
  GridModel model = {
      .n_rows = (int)count_samples(&self->request),
      .n_columns = N_COLUMNS,
      .fill = fill_cell,
      .data = self,
      .is_list = TRUE,
  };

  unseen_grid_set_model(self->grid, model);
}

static void on_cell_activated(UnseenSampleList *self, int row, int column) {
  if (row != GRID_HEADING)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.sample", "u", (guint)row);
}

/* The pooled sample can be overlaid, but not compared with its own parts. */
static guint first_tickable(UnseenSampleList *self) {
  return self->choice == CHOOSE_COMPARED ? 1 : 0;
}

static gboolean is_overlaid(const Request *request, guint sample) {
  for (guint i = 0; i < request->n_overlaid; i++)
    if (request->overlaid[i] == sample)
      return TRUE;

  return FALSE;
}

static gboolean is_ticked(UnseenSampleList *self, guint sample) {
  switch (self->choice) {
  case CHOOSE_COMPARED:
    return !self->compared || self->compared[sample];
  case CHOOSE_OVERLAID:
    return is_overlaid(&self->request, sample);
  default:
    return FALSE;
  }
}

static CheckItem describe_check(gpointer data, guint index) {
  UnseenSampleList *self = data;
  guint sample = first_tickable(self) + index;

  return (CheckItem){
      .name = name_of(&self->request, sample),
      .detail = g_strdup(seen_in(&self->request, sample).text),
      .is_ticked = is_ticked(self, sample),
  };
}

static void show_checks(UnseenSampleList *self) {
  guint count = 0;

  if (self->request.dataset && self->choice != CHOOSE_ONE)
    count = count_samples(&self->request) - first_tickable(self);

  unseen_check_list_set_items(self->checks, MIN(count, MOST_TICKABLE), describe_check, self);
}

static void on_toggled(UnseenSampleList *self, guint index) {
  const char *action = self->choice == CHOOSE_COMPARED ? "win.compare-sample" : "win.overlay";

  gtk_widget_activate_action(GTK_WIDGET(self), action, "u", first_tickable(self) + index);

  /* The tick may have been refused. */
  show_checks(self);
}

static void keep_request(UnseenSampleList *self, const Request *request) {
  request_clear(&self->request);
  request_copy(&self->request, request);

  g_clear_pointer(&self->compared, g_free);
  if (request->dataset && request->only)
    self->compared = samples_select(request->dataset, request->only, NULL);
}

void unseen_sample_list_refresh(UnseenSampleList *self, const Request *request, SampleChoice choice) {
  g_return_if_fail(UNSEEN_IS_SAMPLE_LIST(self));
  g_return_if_fail(request != NULL);

  guint differences = request_differences(&self->request, request);
  gboolean has_new_sample = (differences & (ASPECT_SOURCE | ASPECT_SAMPLE)) != 0;
  gboolean has_new_ticks = (differences & (ASPECT_OVERLAID | ASPECT_ONLY)) != 0;
  if (!has_new_sample && !has_new_ticks && choice == self->choice)
    return;

  keep_request(self, request);
  self->choice = choice;

  gtk_widget_set_visible(self->one, choice == CHOOSE_ONE);
  gtk_widget_set_visible(self->several, choice != CHOOSE_ONE);
  gtk_widget_set_visible(self->all_or_none, choice == CHOOSE_COMPARED);

  show_checks(self);
  show_grid(self);

  if (has_new_sample)
    unseen_grid_set_cursor(self->grid, (int)request->sample, NAME_COLUMN);
}

static void unseen_sample_list_finalize(GObject *object) {
  UnseenSampleList *self = UNSEEN_SAMPLE_LIST(object);

  request_clear(&self->request);
  g_free(self->compared);

  G_OBJECT_CLASS(unseen_sample_list_parent_class)->finalize(object);
}

static void unseen_sample_list_class_init(UnseenSampleListClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_sample_list_finalize;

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
