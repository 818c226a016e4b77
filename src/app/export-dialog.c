/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/export-dialog.h"

#include "app/export-preview.h"
#include "app/preferences.h"
#include "app/widgets/drop-down-names.h"

#include <glib/gi18n.h>

/* In the order of the drop-down. */
enum {
  SIZE_ONE_COLUMN,
  SIZE_TWO_COLUMNS,
  SIZE_CUSTOM
};

struct _UnseenExportDialog {
  AdwWindow parent;
  AdwWindowTitle *title;
  GtkDropDown *format, *size;
  GtkSpinButton *width, *height, *resolution;
  GtkWidget *size_row, *width_row, *height_row, *resolution_row, *as_shown_row, *save;
  GtkSwitch *as_shown;
  UnseenExportPreview *preview;

  UnseenSession *session;
  Export export;
};

G_DEFINE_FINAL_TYPE(UnseenExportDialog, unseen_export_dialog, ADW_TYPE_WINDOW)

static void show_preview(UnseenExportDialog *self) {
  if (!self->session)
    return;
  self->export.format = gtk_drop_down_get_selected(self->format);
  self->export.size = preferences_get_figure_size(unseen_session_get_preferences(self->session));
  unseen_export_preview_show(self->preview, &self->export);
}

static void on_as_shown(UnseenExportDialog *self) {
  const char *choice = gtk_switch_get_active(self->as_shown) ? "shown" : NULL;
  if (!self->session)
    return;
  figure_options_set(&self->export.options, EDIT_TABLE, choice, NULL);
  unseen_session_edit_figure(self->session, self->export.figure, EDIT_TABLE, choice, NULL);
  show_preview(self);
}

static void on_choice(UnseenExportDialog *self) {
  FigureFormat format = gtk_drop_down_get_selected(self->format);
  guint size = gtk_drop_down_get_selected(self->size);
  if (!self->session)
    return;
  g_settings_set_string(unseen_session_get_preferences(self->session), "export-format",
                        figure_format_names[format]);
  if (size != SIZE_CUSTOM) {
    gtk_spin_button_set_value(self->width, size == SIZE_ONE_COLUMN ? ONE_COLUMN_MM : TWO_COLUMNS_MM);
    gtk_spin_button_set_value(self->height, 0);
  }
  gtk_widget_set_visible(self->size_row, format != FORMAT_CSV);
  gtk_widget_set_visible(self->width_row, format != FORMAT_CSV && size == SIZE_CUSTOM);
  gtk_widget_set_visible(self->height_row, format != FORMAT_CSV && size == SIZE_CUSTOM);
  gtk_widget_set_visible(self->resolution_row, format == FORMAT_PNG);
  gtk_widget_set_visible(self->as_shown_row, format == FORMAT_CSV);
  show_preview(self);
}

static void on_save(UnseenExportDialog *self) {
  GActionGroup *parent = G_ACTION_GROUP(gtk_window_get_transient_for(GTK_WINDOW(self)));
  gtk_spin_button_update(self->width);
  gtk_spin_button_update(self->height);
  gtk_spin_button_update(self->resolution);
  gtk_window_destroy(GTK_WINDOW(self));
  g_action_group_activate_action(parent, "export-figure", NULL);
}

static void describe_figure(UnseenExportDialog *self, UnseenFigurePanel *panel) {
  self->export = (Export){EXPORT_FIGURE, findings_ref(unseen_figure_panel_get_findings(panel)),
                          unseen_figure_panel_get_kind(panel), unseen_figure_panel_get_options(panel)};
  const char *title = _(self->export.figure->title);
  g_autofree char *subtitle =
      unseen_figure_panel_is_stale(panel) ? g_strdup_printf(_("%s (out of date)"), title) : g_strdup(title);
  adw_window_title_set_subtitle(self->title, subtitle);
  gtk_switch_set_active(self->as_shown,
                        figure_options_choice(&self->export.options, EDIT_TABLE) == TABLE_SHOWN);
}

void unseen_export_dialog_show(GtkWindow *parent, UnseenSession *session, UnseenFigurePanel *panel) {
  GSettings *preferences = unseen_session_get_preferences(session);
  UnseenExportDialog *self = g_object_new(UNSEEN_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *format = g_settings_get_string(preferences, "export-format"),
                  *file_name = g_strconcat(".", format, NULL);
  double width = g_settings_get_double(preferences, "export-width");
  gboolean is_custom = g_settings_get_double(preferences, "export-height") > 0 ||
                       (width != ONE_COLUMN_MM && width != TWO_COLUMNS_MM);
  describe_figure(self, panel);
  gtk_drop_down_set_selected(self->format, figure_format_of_path(file_name));
  gtk_drop_down_set_selected(self->size, is_custom                ? SIZE_CUSTOM
                                         : width == ONE_COLUMN_MM ? SIZE_ONE_COLUMN
                                                                  : SIZE_TWO_COLUMNS);
  g_settings_bind(preferences, "export-width", self->width, "value", G_SETTINGS_BIND_NO_SENSITIVITY);
  g_settings_bind(preferences, "export-height", self->height, "value", G_SETTINGS_BIND_NO_SENSITIVITY);
  g_settings_bind(preferences, "export-dpi", self->resolution, "value", G_SETTINGS_BIND_NO_SENSITIVITY);
  self->session = g_object_ref(session);
  g_signal_connect_object(preferences, "changed", G_CALLBACK(show_preview), self, G_CONNECT_SWAPPED);
  on_choice(self);
  gtk_window_set_focus(GTK_WINDOW(self), self->save);
  gtk_window_present(GTK_WINDOW(self));
}

static void unseen_export_dialog_dispose(GObject *object) {
  UnseenExportDialog *self = UNSEEN_EXPORT_DIALOG(object);
  g_clear_object(&self->session);
  g_clear_pointer(&self->export.findings, findings_unref);
  G_OBJECT_CLASS(unseen_export_dialog_parent_class)->dispose(object);
}

static void unseen_export_dialog_class_init(UnseenExportDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_export_dialog_dispose;
  g_type_ensure(UNSEEN_TYPE_EXPORT_PREVIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/export-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, title);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, size);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, width);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, height);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, resolution);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, size_row);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, width_row);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, height_row);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, resolution_row);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, as_shown_row);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, as_shown);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, save);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportDialog, preview);
  gtk_widget_class_bind_template_callback(widget_class, on_choice);
  gtk_widget_class_bind_template_callback(widget_class, on_as_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_save);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void unseen_export_dialog_init(UnseenExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  drop_down_names_share(GTK_WIDGET(self));
}
