/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/figure-chooser.h"

#include "app/widgets/wrap-layout.h"

#include <glib/gi18n.h>

struct _UnseenFigureChooser {
  GtkBox parent;

  GtkMenuButton *more;
  GtkBox *menu;

  GtkWidget *buttons[N_FIGURE_KINDS]; /* NULL for the figures of other pages */
  const FigureKind *marked;
};

G_DEFINE_FINAL_TYPE(UnseenFigureChooser, unseen_figure_chooser, GTK_TYPE_BOX)

static GtkWidget *button_of(UnseenFigureChooser *self, const FigureKind *kind) {
  return self->buttons[kind - figure_kinds];
}

static void on_clicked(GtkWidget *button, UnseenFigureChooser *self) {
  const FigureKind *kind = g_object_get_data(G_OBJECT(button), "kind");

  gtk_menu_button_popdown(self->more);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.figure", "s", kind->name);
}

static void add_button(UnseenFigureChooser *self, GtkBox *box, const FigureKind *kind) {
  GtkWidget *button = gtk_toggle_button_new_with_label(_(kind->title));

  gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_halign(gtk_button_get_child(GTK_BUTTON(button)), GTK_ALIGN_START);
  if (kind != self->marked)
    gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(button), GTK_TOGGLE_BUTTON(button_of(self, self->marked)));

  g_object_set_data(G_OBJECT(button), "kind", (gpointer)kind);
  g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), self);

  self->buttons[kind - figure_kinds] = button;
  gtk_box_append(box, button);
}

const FigureKind *unseen_figure_chooser_fill(UnseenFigureChooser *self, FigurePage page) {
  g_return_val_if_fail(UNSEEN_IS_FIGURE_CHOOSER(self), NULL);
  g_return_val_if_fail(page < N_FIGURE_PAGES, NULL);

  g_autoptr(GPtrArray) as_buttons = figure_kinds_on_page(page, FIGURE_AS_BUTTON);
  g_autoptr(GPtrArray) in_menu = figure_kinds_on_page(page, FIGURE_IN_MENU);
  g_assert(as_buttons->len > 0);

  self->marked = as_buttons->pdata[0];
  for (guint i = 0; i < as_buttons->len; i++)
    add_button(self, GTK_BOX(self), as_buttons->pdata[i]);
  for (guint i = 0; i < in_menu->len; i++)
    add_button(self, self->menu, in_menu->pdata[i]);

  GtkWidget *last_button = gtk_widget_get_last_child(GTK_WIDGET(self));
  gtk_box_reorder_child_after(GTK_BOX(self), GTK_WIDGET(self->more), last_button);
  unseen_figure_chooser_mark(self, self->marked);

  return self->marked;
}

gboolean unseen_figure_chooser_mark(UnseenFigureChooser *self, const FigureKind *kind) {
  g_return_val_if_fail(UNSEEN_IS_FIGURE_CHOOSER(self), FALSE);
  g_return_val_if_fail(kind != NULL, FALSE);

  GtkWidget *button = button_of(self, kind);
  if (!button)
    return FALSE;

  self->marked = kind;
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);

  gboolean is_in_menu = gtk_widget_get_parent(button) == GTK_WIDGET(self->menu);
  gtk_menu_button_set_label(self->more, is_in_menu ? _(kind->title) : _("More"));
  gtk_menu_button_set_has_frame(self->more, is_in_menu);

  return TRUE;
}

void unseen_figure_chooser_filter(UnseenFigureChooser *self, FigureFilter filter, gpointer data) {
  g_return_if_fail(UNSEEN_IS_FIGURE_CHOOSER(self));
  g_return_if_fail(filter != NULL);

  gboolean has_menu = FALSE;

  for (guint i = 0; i < N_FIGURE_KINDS; i++) {
    GtkWidget *button = self->buttons[i];
    if (!button)
      continue;

    gboolean is_offered = filter(&figure_kinds[i], data);
    gtk_widget_set_visible(button, is_offered);
    if (is_offered && gtk_widget_get_parent(button) == GTK_WIDGET(self->menu))
      has_menu = TRUE;
  }

  gtk_widget_set_visible(GTK_WIDGET(self->more), has_menu);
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
