/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/figure-chooser.h"

#include "app/widgets/wrap-layout.h"

#include <glib/gi18n.h>

struct _UnseenFigureChooser {
  GtkBox parent;
  GtkMenuButton *more;
  GtkBox *menu;
  GtkWidget *buttons[N_FIGURE_KINDS];
  const FigureKind *kind;
};

G_DEFINE_FINAL_TYPE(UnseenFigureChooser, unseen_figure_chooser, GTK_TYPE_BOX)

static void on_clicked(GtkWidget *button, UnseenFigureChooser *self) {
  const FigureKind *kind = g_object_get_data(G_OBJECT(button), "kind");
  gtk_menu_button_popdown(self->more);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.figure", "s", kind->name);
}

static void add_buttons(UnseenFigureChooser *self, GtkBox *box, const char *names) {
  g_auto(GStrv) list = g_strsplit(names, " ", -1);
  for (char **name = list; *name; name++) {
    const FigureKind *kind = figure_kind_find(*name);
    GtkWidget *button = self->buttons[kind - figure_kinds] = gtk_toggle_button_new_with_label(_(kind->title));
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_halign(gtk_button_get_child(GTK_BUTTON(button)), GTK_ALIGN_START);
    g_object_set_data(G_OBJECT(button), "kind", (gpointer)kind);
    if (self->kind)
      gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(button),
                                  GTK_TOGGLE_BUTTON(self->buttons[self->kind - figure_kinds]));
    else
      self->kind = kind;
    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), self);
    gtk_box_append(box, button);
  }
}

const FigureKind *unseen_figure_chooser_fill(UnseenFigureChooser *self, const char *main,
                                             const char *others) {
  add_buttons(self, GTK_BOX(self), main);
  add_buttons(self, self->menu, others);
  gtk_box_reorder_child_after(GTK_BOX(self), GTK_WIDGET(self->more),
                              gtk_widget_get_last_child(GTK_WIDGET(self)));
  unseen_figure_chooser_mark(self, self->kind);
  return self->kind;
}

gboolean unseen_figure_chooser_mark(UnseenFigureChooser *self, const FigureKind *kind) {
  GtkWidget *button = self->buttons[kind - figure_kinds];
  if (!button)
    return FALSE;
  gboolean is_in_menu = gtk_widget_get_parent(button) == GTK_WIDGET(self->menu);
  self->kind = kind;
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);
  gtk_menu_button_set_label(self->more, is_in_menu ? _(kind->title) : _("More"));
  gtk_menu_button_set_has_frame(self->more, is_in_menu);
  return TRUE;
}

void unseen_figure_chooser_offer(UnseenFigureChooser *self, const FigureKind *kind, gboolean is_offered) {
  gtk_widget_set_visible(self->buttons[kind - figure_kinds], is_offered || kind == self->kind);
}

static void unseen_figure_chooser_class_init(UnseenFigureChooserClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  g_type_ensure(UNSEEN_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/figure-chooser.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenFigureChooser, more);
  gtk_widget_class_bind_template_child(widget_class, UnseenFigureChooser, menu);
}

static void unseen_figure_chooser_init(UnseenFigureChooser *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
