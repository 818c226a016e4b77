/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/part-chooser.h"

#include "app/widgets/drop-down-names.h"
#include "app/widgets/narrow-drop-down.h"
#include "base/number-text.h"
#include "import/join/input-part.h"

#include <glib/gi18n.h>

/* In pixels. */
enum {
  LIST_WIDTH = 190
};

struct _UnseenPartChooser {
  GtkBox parent;

  GtkLabel *title;
  GtkDropDown *list;
  GtkButton *toggle;

  Input *input; /* whose parts are listed, or NULL */
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(UnseenPartChooser, unseen_part_chooser, GTK_TYPE_BOX)

static void list_parts(UnseenPartChooser *self, const GPtrArray *parts) {
  g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(parts->len, g_free, TRUE);

  for (guint i = 0; i < parts->len; i++) {
    const InputPart *part = input_part_at(parts, i);
    const char *use = input_part_describe_use(part);

    g_ptr_array_add(titles, use ? g_strdup_printf("%s (%s)", part->name, use) : g_strdup(part->name));
  }

  GListModel *model = gtk_drop_down_get_model(self->list);
  gtk_string_list_splice(GTK_STRING_LIST(model), 0, g_list_model_get_n_items(model),
                         (const char *const *)titles->pdata);
}

static void show_part(UnseenPartChooser *self, guint index) {
  const GPtrArray *parts = self->input->parts;
  const InputPart *part = input_part_at(parts, index);
  gboolean is_taken = input_part_is_joined(part) || part->use == USE_STOPS;

  NumberText place = number_count(index + 1);
  NumberText count = number_count(parts->len);
  g_autofree char *title = part->sheet ? g_strdup_printf(_("Sheet %1$s of %2$s"), place.text, count.text)
                                       : g_strdup_printf(_("File %1$s of %2$s"), place.text, count.text);
  gtk_label_set_text(self->title, title);
  gtk_drop_down_set_selected(self->list, index);

  gtk_button_set_label(self->toggle, is_taken ? _("Leave It Out") : _("Count It"));
  gtk_actionable_set_action_target(GTK_ACTIONABLE(self->toggle), "b", !is_taken);
  gtk_widget_set_visible(GTK_WIDGET(self->toggle), part->use != USE_DESCRIBES && part->use != USE_FILTERED);
}

void unseen_part_chooser_show(UnseenPartChooser *self, Input *input, guint index) {
  g_return_if_fail(UNSEEN_IS_PART_CHOOSER(self));
  g_return_if_fail(input != NULL && input->parts != NULL && index < input->parts->len);

  self->is_showing = TRUE;

  if (input != self->input) {
    g_clear_pointer(&self->input, input_unref);
    self->input = input_ref(input);
    list_parts(self, input->parts);
  }

  show_part(self, index);
  self->is_showing = FALSE;
}

static void on_selected(UnseenPartChooser *self) {
  if (!self->is_showing)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.part", "u", gtk_drop_down_get_selected(self->list));
}

static void unseen_part_chooser_finalize(GObject *object) {
  UnseenPartChooser *self = UNSEEN_PART_CHOOSER(object);

  g_clear_pointer(&self->input, input_unref);

  G_OBJECT_CLASS(unseen_part_chooser_parent_class)->finalize(object);
}

static void unseen_part_chooser_class_init(UnseenPartChooserClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = unseen_part_chooser_finalize;
}

static void unseen_part_chooser_init(UnseenPartChooser *self) {
  self->title = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->title));

  GtkWidget *list = narrow_drop_down_new();
  self->list = GTK_DROP_DOWN(list);
  gtk_widget_set_size_request(list, LIST_WIDTH, -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("The sheet or file that is shown"), -1);
  g_signal_connect_swapped(list, "notify::selected", G_CALLBACK(on_selected), self);
  gtk_box_append(GTK_BOX(self), list);
  drop_down_names_share(list);

  self->toggle = g_object_new(GTK_TYPE_BUTTON, "action-target", g_variant_new_boolean(FALSE), "action-name",
                              "win.count-part", NULL);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->toggle));
}
