/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/sidebar.h"

#include "app/sidebar/control-row.h"
#include "app/sidebar/model-editor.h"
#include "app/sidebar/sample-list.h"
#include "app/widgets/drop-down-names.h"
#include "app/widgets/label-text.h"

#include <glib/gi18n.h>

struct _UnseenSidebar {
  GtkBox parent;

  /* From the template. */
  UnseenSampleList *samples;
  GtkLabel *heading;
  GtkBox *column;
  GtkListBox *usual;
  GtkListBox *advanced;
  GtkWidget *expander;
  GtkWidget *reset;

  UnseenModelEditor *model_editor; /* NULL until it is first shown */
  UnseenControlRow **rows;         /* one a control, NULL until built */
};

G_DEFINE_FINAL_TYPE(UnseenSidebar, unseen_sidebar, GTK_TYPE_BOX)

/* Rows are built in any order, but stand in that of the controls. */
static int find_position(UnseenSidebar *self, guint index) {
  gboolean is_advanced = control_at(index).is_advanced;
  int position = 0;

  for (guint i = 0; i < index; i++)
    if (self->rows[i] && control_at(i).is_advanced == is_advanced)
      position++;

  return position;
}

static void build_row(UnseenSidebar *self, guint index, UnseenSession *session) {
  Control control = control_at(index);
  GtkListBox *list = control.is_advanced ? self->advanced : self->usual;

  self->rows[index] = unseen_control_row_new(&control, session);

  GtkWidget *row = GTK_WIDGET(self->rows[index]);
  gtk_widget_set_visible(row, FALSE);
  gtk_list_box_insert(list, row, find_position(self, index));
}

gboolean unseen_sidebar_build_ahead(UnseenSidebar *self, UnseenSession *session) {
  g_return_val_if_fail(UNSEEN_IS_SIDEBAR(self), FALSE);
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), FALSE);

  for (guint i = 0; i < controls_count(); i++) {
    if (!self->rows[i]) {
      build_row(self, i, session);
      return TRUE;
    }
  }

  return FALSE;
}

static void show_row(UnseenSidebar *self, guint index, UnseenSession *session) {
  if (!self->rows[index])
    build_row(self, index, session);

  unseen_control_row_refresh(self->rows[index]);
}

static void hide_row(UnseenSidebar *self, guint index) {
  if (self->rows[index])
    gtk_widget_set_visible(GTK_WIDGET(self->rows[index]), FALSE);
}

static void show_controls(UnseenSidebar *self, UnseenSession *session, Topic topic, guint aspects) {
  gboolean has_advanced = FALSE;

  for (guint i = 0; i < controls_count(); i++) {
    Control control = control_at(i);

    if (!control_is_offered(&control, session, topic, aspects)) {
      hide_row(self, i);
      continue;
    }

    show_row(self, i, session);
    if (control.is_advanced)
      has_advanced = TRUE;
  }

  gtk_widget_set_visible(self->expander, has_advanced);
}

static void show_model_editor(UnseenSidebar *self, UnseenSession *session) {
  if (!self->model_editor) {
    self->model_editor = g_object_new(UNSEEN_TYPE_MODEL_EDITOR, NULL);
    drop_down_names_share(GTK_WIDGET(self->model_editor));
    gtk_box_prepend(self->column, GTK_WIDGET(self->model_editor));
  }

  gtk_widget_set_visible(GTK_WIDGET(self->model_editor), TRUE);
  unseen_model_editor_refresh(self->model_editor, session);
}

static void hide_model_editor(UnseenSidebar *self) {
  if (self->model_editor)
    gtk_widget_set_visible(GTK_WIDGET(self->model_editor), FALSE);
}

static gboolean has_several_samples(const Request *request) {
  if (!request->dataset)
    return FALSE;

  return request->input->ungrouped->samples->len > 1;
}

static void show_samples(UnseenSidebar *self, const PageKind *kind, UnseenPage *page) {
  const Request *request = unseen_session_get_request(unseen_page_get_session(page), SUBJECT_DATA);

  gtk_widget_set_visible(GTK_WIDGET(self->samples), kind->lists_samples && has_several_samples(request));
  unseen_sample_list_refresh(self->samples, request, unseen_page_get_sample_choice(page));
}

void unseen_sidebar_refresh(UnseenSidebar *self, const PageKind *kind, UnseenPage *page) {
  g_return_if_fail(UNSEEN_IS_SIDEBAR(self));
  g_return_if_fail(kind != NULL);
  g_return_if_fail(UNSEEN_IS_PAGE(page));

  UnseenSession *session = unseen_page_get_session(page);
  gboolean is_reading = kind->topic == TOPIC_READING;

  show_samples(self, kind, page);

  label_take_text(self->heading, g_strdup(is_reading ? _("Reading") : _("Settings")));
  gtk_widget_set_visible(self->reset, is_reading);

  if (kind->edits_model)
    show_model_editor(self, session);
  else
    hide_model_editor(self);

  show_controls(self, session, kind->topic, unseen_page_get_aspects(page));
}

static void unseen_sidebar_finalize(GObject *object) {
  UnseenSidebar *self = UNSEEN_SIDEBAR(object);

  g_free(self->rows);

  G_OBJECT_CLASS(unseen_sidebar_parent_class)->finalize(object);
}

static void unseen_sidebar_class_init(UnseenSidebarClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_sidebar_finalize;

  g_type_ensure(UNSEEN_TYPE_SAMPLE_LIST);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/sidebar.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, samples);
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, heading);
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, column);
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, usual);
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, advanced);
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, expander);
  gtk_widget_class_bind_template_child(widget_class, UnseenSidebar, reset);
}

static void unseen_sidebar_init(UnseenSidebar *self) {
  self->rows = g_new0(UnseenControlRow *, controls_count());

  gtk_widget_init_template(GTK_WIDGET(self));
}
