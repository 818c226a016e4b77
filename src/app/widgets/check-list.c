/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/check-list.h"

enum {
  LEAST_HEIGHT = 100,
  LONGEST_DETAIL = 14 /* in characters */
};

struct _UnseenCheckList {
  AdwBin parent;

  GtkStringList *places; /* empty strings, since only their number matters */
  GPtrArray *bound;      /* of GtkListItem: the rows that are widgets */

  CheckItemFunc describe;
  gpointer data;
  gboolean is_filling; /* a tick is being set, and not by the user */
};

G_DEFINE_FINAL_TYPE(UnseenCheckList, unseen_check_list, ADW_TYPE_BIN)

enum {
  TOGGLED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void fill_row(UnseenCheckList *self, GtkListItem *item) {
  GtkCheckButton *check = GTK_CHECK_BUTTON(gtk_list_item_get_child(item));
  GtkWidget *labels = gtk_check_button_get_child(check);
  GtkLabel *name = GTK_LABEL(gtk_widget_get_first_child(labels));
  GtkLabel *detail = GTK_LABEL(gtk_widget_get_last_child(labels));
  CheckItem content = self->describe(self->data, gtk_list_item_get_position(item));

  gtk_label_set_text(name, content.name);
  gtk_label_set_text(detail, content.detail);
  gtk_widget_set_tooltip_text(labels, content.name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(check), GTK_ACCESSIBLE_PROPERTY_LABEL, content.name, -1);

  self->is_filling = TRUE;
  gtk_check_button_set_active(check, content.is_ticked);
  self->is_filling = FALSE;

  g_free(content.detail);
}

static void on_toggled(GtkWidget *check, GtkListItem *item) {
  UnseenCheckList *self = UNSEEN_CHECK_LIST(gtk_widget_get_ancestor(check, UNSEEN_TYPE_CHECK_LIST));

  if (!self || self->is_filling)
    return;

  g_signal_emit(self, signals[TOGGLED], 0, gtk_list_item_get_position(item));
}

static void on_activated(UnseenCheckList *self, guint position) {
  g_signal_emit(self, signals[TOGGLED], 0, position);
}

static GtkWidget *new_labels(void) {
  GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                                 PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL);

  GtkWidget *detail =
      g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", LONGEST_DETAIL, NULL);
  gtk_widget_add_css_class(detail, "dim-label");

  GtkWidget *labels = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-start", 4, "hexpand", TRUE, NULL);
  gtk_box_append(GTK_BOX(labels), name);
  gtk_box_append(GTK_BOX(labels), detail);

  return labels;
}

static void on_setup(UnseenCheckList *self, GtkListItem *item) {
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", new_labels(), NULL);

  g_signal_connect(check, "toggled", G_CALLBACK(on_toggled), item);
  gtk_list_item_set_child(item, check);
}

static void on_bind(UnseenCheckList *self, GtkListItem *item) {
  g_ptr_array_add(self->bound, item);
  fill_row(self, item);
}

static void on_unbind(UnseenCheckList *self, GtkListItem *item) {
  g_ptr_array_remove_fast(self->bound, item);
}

static void set_length(UnseenCheckList *self, guint count) {
  guint old_count = g_list_model_get_n_items(G_LIST_MODEL(self->places));

  if (count == old_count)
    return;

  g_autofree const char **blanks = g_new0(const char *, count + 1);
  for (guint i = 0; i < count; i++)
    blanks[i] = "";

  gtk_string_list_splice(self->places, 0, old_count, blanks);
}

void unseen_check_list_set_items(UnseenCheckList *self, guint count, CheckItemFunc describe, gpointer data) {
  g_return_if_fail(UNSEEN_IS_CHECK_LIST(self));
  g_return_if_fail(describe != NULL);

  self->describe = describe;
  self->data = data;
  set_length(self, count);

  for (guint i = 0; i < self->bound->len; i++)
    fill_row(self, self->bound->pdata[i]);
}

/* The view takes the list of places. */
static GtkWidget *new_view(UnseenCheckList *self) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), self);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
  g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), self);

  GtkNoSelection *selection = gtk_no_selection_new(G_LIST_MODEL(self->places));
  GtkWidget *view = gtk_list_view_new(GTK_SELECTION_MODEL(selection), factory);
  g_signal_connect_swapped(view, "activate", G_CALLBACK(on_activated), self);

  return view;
}

static void unseen_check_list_finalize(GObject *object) {
  UnseenCheckList *self = UNSEEN_CHECK_LIST(object);

  g_ptr_array_unref(self->bound);

  G_OBJECT_CLASS(unseen_check_list_parent_class)->finalize(object);
}

static void unseen_check_list_class_init(UnseenCheckListClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_check_list_finalize;

  signals[TOGGLED] = g_signal_new("toggled", UNSEEN_TYPE_CHECK_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_UINT);

  gtk_widget_class_set_css_name(widget_class, "checklist");
}

static void unseen_check_list_init(UnseenCheckList *self) {
  self->places = gtk_string_list_new(NULL);
  self->bound = g_ptr_array_new();

  GtkWidget *view = new_view(self);
  GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                     "min-content-height", LEAST_HEIGHT, "child", view, NULL);
  adw_bin_set_child(ADW_BIN(self), scroller);
}
