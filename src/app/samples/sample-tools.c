/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/samples/sample-tools.h"

#include "app/samples/attribute-changes.h"
#include "app/widgets/wrap-layout.h"

#include <glib/gi18n.h>

struct _UnseenSampleTools {
  AdwBin parent;

  /* From the template. */
  GtkWidget *add_table;
  GtkWidget *remove_table;
  GtkMenuButton *add_attribute;
  GtkEditable *name;
  GtkWidget *complaint;

  UnseenSession *session;
  Input *input; /* at the last refresh, or NULL */
};

G_DEFINE_FINAL_TYPE(UnseenSampleTools, unseen_sample_tools, ADW_TYPE_BIN)

static void on_name_asked(UnseenSampleTools *self) {
  gtk_editable_set_text(self->name, "");
  gtk_widget_set_visible(self->complaint, FALSE);
}

static void on_named(UnseenSampleTools *self) {
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->name)));
  if (*name == '\0' || !attribute_cells_can_show(self->input))
    return;

  gboolean is_taken = attributes_find(self->input->described->attributes, name) != NULL;
  gtk_widget_set_visible(self->complaint, is_taken);
  if (is_taken)
    return;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, unseen_session_get_options(self->session));
  attribute_changes_add(&options, name);

  gtk_menu_button_popdown(self->add_attribute);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.table", "s", "samples");
  unseen_session_reread(self->session, &options);
}

void unseen_sample_tools_refresh(UnseenSampleTools *self, UnseenSession *session) {
  g_return_if_fail(UNSEEN_IS_SAMPLE_TOOLS(self));
  g_return_if_fail(UNSEEN_IS_SESSION(session));

  Input *input = unseen_session_get_input(session);
  if (input == self->input)
    return;

  g_clear_pointer(&self->input, input_unref);
  g_set_object(&self->session, session);
  self->input = input_ref(input);

  gboolean has_table = sheet_match_is_wanted(&input->options);
  gtk_widget_set_visible(self->add_table, !has_table);
  gtk_widget_set_visible(self->remove_table, has_table);
}

static void unseen_sample_tools_finalize(GObject *object) {
  UnseenSampleTools *self = UNSEEN_SAMPLE_TOOLS(object);

  g_clear_object(&self->session);
  g_clear_pointer(&self->input, input_unref);

  G_OBJECT_CLASS(unseen_sample_tools_parent_class)->finalize(object);
}

static void unseen_sample_tools_class_init(UnseenSampleToolsClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_sample_tools_finalize;

  g_type_ensure(UNSEEN_TYPE_WRAP_LAYOUT);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/sample-tools.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleTools, add_table);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleTools, remove_table);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleTools, add_attribute);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleTools, name);
  gtk_widget_class_bind_template_child(widget_class, UnseenSampleTools, complaint);

  gtk_widget_class_bind_template_callback(widget_class, on_name_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_named);
}

static void unseen_sample_tools_init(UnseenSampleTools *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
