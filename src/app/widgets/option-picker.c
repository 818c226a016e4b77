/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/option-picker.h"

/* In characters. A longer title loses its middle. */
enum {
  LONGEST_IN_BUTTON = 32,
  LONGEST_IN_LIST = 60
};

typedef struct {
  char *value;
  char *title;
  char *detail;
} Option;

struct _UnseenOptionPicker {
  GtkBox parent;

  GtkDropDown *drop_down;
  GPtrArray *options; /* one for each item of the drop-down */
  gboolean is_showing;

  char *picked; /* while the idle is pending */
  guint picked_idle;
};

G_DEFINE_FINAL_TYPE(UnseenOptionPicker, unseen_option_picker, GTK_TYPE_BOX)

enum {
  PICKED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void option_free(gpointer data) {
  Option *option = data;

  g_free(option->value);
  g_free(option->title);
  g_free(option->detail);
  g_free(option);
}

GPtrArray *picker_options_new(void) {
  return g_ptr_array_new_with_free_func(option_free);
}

void picker_options_add(GPtrArray *options, const char *value, const char *title, const char *detail) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(title != NULL);

  Option *option = g_new0(Option, 1);
  option->value = g_strdup(value);
  option->title = g_strdup(title);
  option->detail = g_strdup(detail);

  g_ptr_array_add(options, option);
}

/* The number of options when there is none. */
static guint find_option(const GPtrArray *options, const char *value) {
  for (guint i = 0; i < options->len; i++) {
    const Option *option = options->pdata[i];

    if (g_strcmp0(option->value, value) == 0)
      return i;
  }

  return options->len;
}

gboolean picker_options_have(const GPtrArray *options, const char *value) {
  g_return_val_if_fail(options != NULL, FALSE);

  return find_option(options, value) < options->len;
}

static gboolean look_alike(const GPtrArray *options, const GPtrArray *others) {
  if (options->len != others->len)
    return FALSE;

  for (guint i = 0; i < options->len; i++) {
    const Option *option = options->pdata[i];
    const Option *other = others->pdata[i];

    if (!g_str_equal(option->title, other->title) || g_strcmp0(option->detail, other->detail) != 0)
      return FALSE;
  }

  return TRUE;
}

static void fill_list(UnseenOptionPicker *self) {
  g_autoptr(GListStore) items = g_list_store_new(GTK_TYPE_STRING_OBJECT);

  for (guint i = 0; i < self->options->len; i++) {
    const Option *option = self->options->pdata[i];
    g_autoptr(GtkStringObject) item = gtk_string_object_new(option->title);

    g_object_set_data_full(G_OBJECT(item), "detail", g_strdup(option->detail), g_free);
    g_list_store_append(items, item);
  }

  gtk_drop_down_set_model(self->drop_down, G_LIST_MODEL(items));
}

void unseen_option_picker_show(UnseenOptionPicker *self, GPtrArray *options, const char *value) {
  g_return_if_fail(UNSEEN_IS_OPTION_PICKER(self));
  g_return_if_fail(options != NULL);

  g_autoptr(GPtrArray) earlier = self->options;
  self->options = g_ptr_array_ref(options);
  self->is_showing = TRUE;

  /* A list that is open stays as it is while results come in. */
  if (!look_alike(options, earlier))
    fill_list(self);

  guint index = find_option(options, value);
  gtk_drop_down_set_selected(self->drop_down, index < options->len ? index : 0);

  self->is_showing = FALSE;
}

static gboolean emit_picked(gpointer data) {
  UnseenOptionPicker *self = data;
  g_autofree char *value = g_steal_pointer(&self->picked);

  self->picked_idle = 0;
  g_signal_emit(self, signals[PICKED], 0, value);

  return G_SOURCE_REMOVE;
}

/* The owner may answer with other options, and GTK is still using these. So it is told a moment later. */
static void on_selected(UnseenOptionPicker *self) {
  guint index = gtk_drop_down_get_selected(self->drop_down);
  if (self->is_showing || index >= self->options->len)
    return;

  const Option *option = self->options->pdata[index];
  g_free(self->picked);
  self->picked = g_strdup(option->value);

  if (self->picked_idle == 0)
    self->picked_idle = g_idle_add_full(G_PRIORITY_HIGH, emit_picked, self, NULL);
}

static void setup_item(GtkListItemFactory *factory, GtkListItem *item) {
  GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 18, NULL);
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, NULL);
  GtkWidget *detail = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, NULL);

  gtk_widget_add_css_class(detail, "dim-label");
  gtk_box_append(row, title);
  gtk_box_append(row, detail);
  gtk_list_item_set_child(item, GTK_WIDGET(row));
}

static void show_title(GtkListItem *item, int longest) {
  GtkLabel *label = GTK_LABEL(gtk_widget_get_first_child(gtk_list_item_get_child(item)));
  const char *title = gtk_string_object_get_string(gtk_list_item_get_item(item));
  gboolean is_long = g_utf8_strlen(title, -1) > longest;

  gtk_label_set_text(label, title);
  gtk_label_set_ellipsize(label, is_long ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE);
  gtk_label_set_width_chars(label, is_long ? longest : -1);
  gtk_label_set_max_width_chars(label, is_long ? longest : -1);
}

static void bind_in_button(GtkListItemFactory *factory, GtkListItem *item) {
  show_title(item, LONGEST_IN_BUTTON);
}

static void bind_in_list(GtkListItemFactory *factory, GtkListItem *item) {
  GtkWidget *label = gtk_widget_get_last_child(gtk_list_item_get_child(item));
  const char *detail = g_object_get_data(gtk_list_item_get_item(item), "detail");

  show_title(item, LONGEST_IN_LIST);
  gtk_label_set_text(GTK_LABEL(label), detail ? detail : "");
  gtk_widget_set_visible(label, detail != NULL);
}

static GtkListItemFactory *new_factory(GCallback bind) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  g_signal_connect(factory, "setup", G_CALLBACK(setup_item), NULL);
  g_signal_connect(factory, "bind", bind, NULL);

  return factory;
}

UnseenOptionPicker *unseen_option_picker_new(const char *label, const char *name, const char *help) {
  g_return_val_if_fail(name != NULL, NULL);

  UnseenOptionPicker *self = g_object_new(UNSEEN_TYPE_OPTION_PICKER, "spacing", 6, NULL);

  if (label)
    gtk_box_prepend(GTK_BOX(self), gtk_label_new(label));

  gtk_widget_set_tooltip_text(GTK_WIDGET(self->drop_down), help);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->drop_down), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);

  return self;
}

static void unseen_option_picker_dispose(GObject *object) {
  UnseenOptionPicker *self = UNSEEN_OPTION_PICKER(object);

  if (self->drop_down)
    g_signal_handlers_disconnect_by_data(self->drop_down, self);
  self->drop_down = NULL;
  g_clear_handle_id(&self->picked_idle, g_source_remove);

  G_OBJECT_CLASS(unseen_option_picker_parent_class)->dispose(object);
}

static void unseen_option_picker_finalize(GObject *object) {
  UnseenOptionPicker *self = UNSEEN_OPTION_PICKER(object);

  g_ptr_array_unref(self->options);
  g_free(self->picked);

  G_OBJECT_CLASS(unseen_option_picker_parent_class)->finalize(object);
}

static void unseen_option_picker_class_init(UnseenOptionPickerClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->dispose = unseen_option_picker_dispose;
  object_class->finalize = unseen_option_picker_finalize;

  signals[PICKED] = g_signal_new("picked", UNSEEN_TYPE_OPTION_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void unseen_option_picker_init(UnseenOptionPicker *self) {
  g_autoptr(GtkListItemFactory) of_button = new_factory(G_CALLBACK(bind_in_button));
  g_autoptr(GtkListItemFactory) of_list = new_factory(G_CALLBACK(bind_in_list));

  self->options = picker_options_new();
  self->drop_down = g_object_new(GTK_TYPE_DROP_DOWN, "factory", of_button, "list-factory", of_list, "valign",
                                 GTK_ALIGN_CENTER, "hexpand", FALSE, NULL);

  g_signal_connect_swapped(self->drop_down, "notify::selected", G_CALLBACK(on_selected), self);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->drop_down));
}
