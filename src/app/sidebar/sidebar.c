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
  UnseenSampleList *samples;
  GtkLabel *heading;
  GtkBox *column;
  GtkListBox *usual, *advanced;
  GtkWidget *expander, *reset;
  UnseenModelEditor *model_editor; /* NULL until it is first shown */
  UnseenControlRow **rows;         /* one a control, NULL until built */
};

G_DEFINE_FINAL_TYPE(UnseenSidebar, unseen_sidebar, GTK_TYPE_BOX)

static void build_row(UnseenSidebar *self, guint index, UnseenSession *session) {
  Control control = control_at(index);
  int position = 0;
  for (guint i = 0; i < index; i++)
    position += self->rows[i] && control_at(i).is_advanced == control.is_advanced;
  self->rows[index] = unseen_control_row_new(&control, session);
  gtk_widget_set_visible(GTK_WIDGET(self->rows[index]), FALSE);
  gtk_list_box_insert(control.is_advanced ? self->advanced : self->usual, GTK_WIDGET(self->rows[index]),
                      position);
}

gboolean unseen_sidebar_build_ahead(UnseenSidebar *self, UnseenSession *session) {
  guint index = 0;
  while (index < controls_count() && self->rows[index])
    index++;
  if (index < controls_count())
    build_row(self, index, session);
  return index < controls_count();
}

static void show_controls(UnseenSidebar *self, UnseenSession *session, Topic topic, guint aspects) {
  gboolean has_advanced = FALSE;
  for (guint i = 0; i < controls_count(); i++) {
    Control control = control_at(i);
    gboolean is_shown = control_is_offered(&control, session, topic, aspects);
    has_advanced |= is_shown && control.is_advanced;
    if (is_shown && !self->rows[i])
      build_row(self, i, session);
    if (is_shown)
      unseen_control_row_refresh(self->rows[i]);
    else if (self->rows[i])
      gtk_widget_set_visible(GTK_WIDGET(self->rows[i]), FALSE);
  }
  gtk_widget_set_visible(self->expander, has_advanced);
}

static void show_model(UnseenSidebar *self, UnseenSession *session, gboolean is_shown) {
  if (is_shown && !self->model_editor) {
    self->model_editor = g_object_new(UNSEEN_TYPE_MODEL_EDITOR, NULL);
    drop_down_names_share(GTK_WIDGET(self->model_editor));
    gtk_box_prepend(self->column, GTK_WIDGET(self->model_editor));
  }
  if (self->model_editor)
    gtk_widget_set_visible(GTK_WIDGET(self->model_editor), is_shown);
  if (is_shown)
    unseen_model_editor_refresh(self->model_editor, session);
}

void unseen_sidebar_refresh(UnseenSidebar *self, const PageKind *kind, UnseenPage *page) {
  UnseenSession *session = unseen_page_get_session(page);
  const Request *request = unseen_session_get_request(session, SUBJECT_DATA);
  gboolean has_samples = request->dataset && input_list_first(request->inputs)->ungrouped->samples->len > 1 &&
                         kind->lists_samples;
  gtk_widget_set_visible(GTK_WIDGET(self->samples), has_samples);
  unseen_sample_list_refresh(self->samples, request, unseen_page_get_sample_choice(page));
  label_take_text(self->heading, g_strdup(kind->topic == TOPIC_READING ? _("Reading") : _("Settings")));
  gtk_widget_set_visible(self->reset, kind->topic == TOPIC_READING);
  show_model(self, session, kind->edits_model);
  show_controls(self, session, kind->topic, unseen_page_get_aspects(page));
}

static void unseen_sidebar_finalize(GObject *object) {
  g_free(UNSEEN_SIDEBAR(object)->rows);
  G_OBJECT_CLASS(unseen_sidebar_parent_class)->finalize(object);
}

static void unseen_sidebar_class_init(UnseenSidebarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = unseen_sidebar_finalize;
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
